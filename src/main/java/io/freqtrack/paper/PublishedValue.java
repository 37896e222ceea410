package io.freqtrack.paper;

import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.Smoother;
import io.freqtrack.simulation.Scenario;
import java.util.List;
import java.util.Locale;

/**
 * One number as the paper prints it: a row of the resource {@code tables.csv}.
 *
 * @param row the row's text
 * @param tolerance how far a reproduction may lie from {@code value}: the relative and the absolute part together
 */
record PublishedValue(String row, Cell cell, double value, double tolerance) {
    private static final List<String> LINES =
            Resources.text("tables.csv").lines().toList();

    static final String HEADER = LINES.get(0);
    static final List<PublishedValue> ALL =
            LINES.stream().skip(1).map(PublishedValue::parse).toList();

    /** False for NaN. */
    boolean accepts(double measured) {
        return Math.abs(measured - value) <= tolerance;
    }

    private static PublishedValue parse(String row) {
        String[] fields = row.split(",", -1);
        Cell cell = new Cell(
                Integer.parseInt(fields[0]),
                fields[1].isEmpty() ? null : Scenario.valueOf("RUN" + fields[1]),
                Smoother.parse(fields[2]),
                fields[3].isEmpty() ? null : Domain.parse(fields[3]),
                Quantity.valueOf(fields[4].toUpperCase(Locale.ROOT)));
        double value = Double.parseDouble(fields[5]);
        return new PublishedValue(
                row, cell, value, Double.parseDouble(fields[6]) * Math.abs(value) + Double.parseDouble(fields[7]));
    }
}
