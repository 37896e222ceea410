package io.freqtrack.dsp.frontend;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Arrays;

/**
 * Passes the parts of a run in which some level is high, with hysteresis.
 *
 * <p>The level is averaged over a window, and a sample passes if the average was high in every window that holds it.
 * That takes the average's delay off both edges: a strong burst passes from its first sample to its last, with none of
 * the noise around it. The price is that samples are held back for one window.
 */
final class Gate implements SignalSink {
    /** What is averaged, given a sample and the one two before it. */
    interface Level {
        double of(double re, double im, double earlierRe, double earlierIm);
    }

    private final Level level;
    private final int window;
    private final double openSum;
    private final double closeSum;
    private final int step;

    // Rings, by the sample's number in the run.
    private final double[] heldRe;
    private final double[] heldIm;
    private final double[] heldTuned;
    private final double[] levels;
    /**
     * The sums of the last lap's levels from each slot to the ring's end. With {@link #lapSum} they give the window's
     * sum without a subtraction, so it cannot drift, and a huge sample leaves no trace.
     */
    private final double[] tailSums;

    private double lapSum;
    private double runPosition;
    private long runUnsettled;
    private long taken;
    /** For how many samples the average has been high, up to a window, at which they pass. */
    private int highFor;

    private SignalSink next = this;

    /**
     * @param window a power of two
     * @param step input samples per sample
     * @param tuned whether the samples come with their {@code tunedCycles}
     */
    Gate(Level level, int window, double opensAt, double closesAt, int step, boolean tuned) {
        this.level = level;
        this.window = window;
        this.step = step;
        openSum = opensAt * window;
        closeSum = closesAt * window;
        heldRe = new double[window];
        heldIm = new double[window];
        heldTuned = new double[tuned ? window : 0];
        levels = new double[window];
        tailSums = new double[window + 1];
    }

    /** Says where the following calls send what passes. */
    Gate into(SignalSink sink) {
        next = sink;
        return this;
    }

    /** By how many of its own samples the gate holds each one back. */
    int delay() {
        return window - 1;
    }

    boolean isHigh() {
        return highFor > 0;
    }

    @Override
    public void open(double position, long unsettled) {
        reset();
        runPosition = position;
        runUnsettled = unsettled;
    }

    @Override
    public void samples(double[] re, double[] im, double[] tunedCycles, int count) {
        int from = 0;
        while (from < count) {
            from = passUntilClosed(re, im, tunedCycles, from, count);
        }
    }

    /** Writes what passes over the start of the arrays, and returns where it stopped reading. */
    private int passUntilClosed(double[] re, double[] im, double[] tunedCycles, int from, int count) {
        int mask = window - 1;
        boolean tuned = heldTuned.length > 0;
        int passed = 0;
        boolean closed = false;
        int i = from;
        for (; i < count && !closed; i++) {
            int slot = (int) taken++ & mask;
            int earlier = (slot - 2) & mask;
            levels[slot] = level.of(re[i], im[i], heldRe[earlier], heldIm[earlier]);
            heldRe[slot] = re[i];
            heldIm[slot] = im[i];
            if (tuned) {
                heldTuned[slot] = tunedCycles[i];
            }
            lapSum += levels[slot];
            double sum = lapSum + tailSums[slot + 1];
            if (slot == mask) {
                sumUp(0);
            }
            if (sum < (highFor > 0 ? closeSum : openSum)) {
                closed = highFor == window;
                highFor = 0;
            } else if (highFor < window && ++highFor == window) {
                long first = taken - window;
                next.open(runPosition + (double) first * step, Math.max(0, runUnsettled - first));
            }
            if (highFor == window) {
                int oldest = (slot + 1) & mask;
                re[passed] = heldRe[oldest];
                im[passed] = heldIm[oldest];
                if (tuned) {
                    tunedCycles[passed] = heldTuned[oldest];
                }
                passed++;
            }
        }
        if (passed > 0) {
            next.samples(re, im, tunedCycles, passed);
        }
        if (closed) {
            next.close();
        }
        return i;
    }

    /** Works out both kinds of sums from the ring, whose next slot is given. */
    private void sumUp(int slot) {
        for (int i = window - 1; i >= slot; i--) {
            tailSums[i] = tailSums[i + 1] + levels[i];
        }
        lapSum = 0;
        for (int i = 0; i < slot; i++) {
            lapSum += levels[i];
        }
    }

    /** Passes what it holds as far as silence after it would, and ends the run. */
    @Override
    public void close() {
        if (highFor > 0) {
            passUntilClosed(new double[window], new double[window], new double[window], 0, window);
        }
    }

    /** Ends the run, and drops what it holds. */
    void abandon() {
        if (highFor == window) {
            next.close();
        }
        highFor = 0;
    }

    /** Forgets the run, without a word to the sink. */
    void reset() {
        Arrays.fill(heldRe, 0);
        Arrays.fill(heldIm, 0);
        Arrays.fill(heldTuned, 0);
        Arrays.fill(levels, 0);
        Arrays.fill(tailSums, 0);
        lapSum = 0;
        taken = 0;
        highFor = 0;
    }

    void save(StateWriter out) {
        out.putDouble(runPosition).putLong(runUnsettled).putLong(taken).putInt(highFor);
        out.putDoubles(heldRe).putDoubles(heldIm).putDoubles(heldTuned).putDoubles(levels);
    }

    void restore(StateReader in) {
        runPosition = in.getDouble();
        runUnsettled = in.getLong();
        taken = in.getLong();
        highFor = in.getInt();
        in.getDoubles(heldRe);
        in.getDoubles(heldIm);
        in.getDoubles(heldTuned);
        in.getDoubles(levels);
        sumUp((int) taken & (window - 1));
    }
}
