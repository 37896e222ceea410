package io.freqtrack.cli.demo;

import org.jspecify.annotations.Nullable;

/** A weighted mean of what is not null; NaN while there is none. */
final class Mean {
    private double sum;
    private double totalWeight;

    void add(@Nullable Double value, double weight) {
        if (value != null) {
            sum += value * weight;
            totalWeight += weight;
        }
    }

    void addSquare(@Nullable Double value, double weight) {
        add(value == null ? null : value * value, weight);
    }

    double value() {
        return sum / totalWeight;
    }

    double root() {
        return Math.sqrt(value());
    }
}
