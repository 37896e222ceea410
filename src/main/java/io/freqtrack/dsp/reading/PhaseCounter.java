package io.freqtrack.dsp.reading;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/** Counts the phase from one edge of a window to the other. Whole turns are kept apart, so no digit is lost. */
final class PhaseCounter {
    private double turns;
    private double fraction;
    private long steps;
    /** How far the first sample lies after the first edge, in samples; NaN where there is no count. */
    private double head = Double.NaN;

    /** Begins at an edge that lies this share of a step before the first sample. */
    void start(double share, double stepCycles) {
        head = share;
        fraction = share * stepCycles;
    }

    void add(double stepCycles) {
        double sum = fraction + stepCycles;
        double whole = Math.rint(sum);
        turns += whole;
        fraction = sum - whole;
        steps++;
    }

    /** Turns may have been lost. */
    void spoil() {
        head = Double.NaN;
    }

    /** The phase so far, in cycles. */
    double phase() {
        return turns + fraction;
    }

    /** The mean frequency up to an edge that lies this share of the next step after the last sample, or NaN. */
    double cyclesUpTo(double share, double stepCycles) {
        return (turns + (fraction + share * stepCycles)) / ((double) steps + (head + share));
    }

    void save(StateWriter out) {
        out.putDouble(turns).putDouble(fraction).putLong(steps).putDouble(head);
    }

    void restore(StateReader in) {
        turns = in.getDouble();
        fraction = in.getDouble();
        steps = in.getLong();
        head = in.getDouble();
    }
}
