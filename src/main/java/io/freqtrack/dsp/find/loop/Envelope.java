package io.freqtrack.dsp.find.loop;

import java.util.stream.IntStream;

/** What a carrier's magnitude around a pause says of the pause's cause. Magnitudes are in units of one step's noise. */
final class Envelope {
    /** The share by which a magnitude may change and count as level. What adds no more cannot make a loop slip. */
    private static final double MOST_UNREST = 0.3;
    /** Another carrier can drag a loop through a turn in so short a time, which a longer mean would hide. */
    private static final double DRAG_SECONDS = 0.1;
    // What noise may add to the variance of a magnitude, over a pause and over a drag. On average it adds 0.5.
    private static final double NOISE = 1;
    private static final double BRIEF_NOISE = 2;

    /** So long before a pause, a keyed carrier is still at full strength. */
    private static final double FLANK_SECONDS = 0.05;
    // Shares of the magnitude while the carrier is on.
    private static final double SUNK = 0.4;
    private static final double KEYED_OFF = 0.5;

    private final double[] magnitudes;
    private final int width;
    private final double rateHz;
    private final double whileOn;

    /**
     * @param weights each step's signal-to-noise ratio
     * @param width each magnitude is that of the mean of so many steps
     */
    Envelope(double[] magnitudes, double[] weights, int width, double rateHz) {
        this.magnitudes = magnitudes;
        this.width = width;
        this.rateHz = rateHz;
        double sum = 0;
        double weight = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * magnitudes[i];
            weight += weights[i];
        }
        whileOn = sum / weight;
    }

    /** A carrier that only moves keeps its magnitude. A pause does not, nor does an echo or a carrier that drags it. */
    boolean isLevel(int first, int end) {
        double usual = mean(0, first);
        int drag = (int) (DRAG_SECONDS * rateHz);
        // A drag can begin before the loop is strained.
        IntStream starts = IntStream.rangeClosed(Math.max(0, first - drag), magnitudes.length - drag);
        return isNear(usual, first, end, NOISE)
                && isNear(usual, first, magnitudes.length, NOISE)
                && starts.allMatch(start -> isNear(usual, start, start + drag, BRIEF_NOISE));
    }

    /** Whether the carrier had sunk gradually by this step, and so was not cut off by a key. */
    boolean hadFadedBy(int step) {
        return mean(Math.max(0, step - (int) (FLANK_SECONDS * rateHz)), step) < SUNK * whileOn;
    }

    /** Each step's distance from the middle of its dot or dash. It is all zero unless there are several of those. */
    double[] placesInElements() {
        double[] places = new double[magnitudes.length];
        int elements = 0;
        for (int begin = 0, i = 0; i <= magnitudes.length; i++) {
            if (i == magnitudes.length || magnitudes[i] < KEYED_OFF * whileOn) {
                elements += i > begin ? 1 : 0;
                for (int j = begin; j < i; j++) {
                    places[j] = j - (begin + i - 1) / 2.0;
                }
                begin = i + 1;
            }
        }
        return elements > 1 ? places : new double[places.length];
    }

    /** NaN for no steps. */
    private double mean(int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += magnitudes[i];
        }
        return sum / (to - from);
    }

    private boolean isNear(double magnitude, int from, int to, double noise) {
        double unrest = 0;
        for (int i = from; i < to; i++) {
            unrest += (magnitudes[i] - magnitude) * (magnitudes[i] - magnitude) - noise / width;
        }
        return unrest <= MOST_UNREST * MOST_UNREST * magnitude * magnitude * (to - from);
    }
}
