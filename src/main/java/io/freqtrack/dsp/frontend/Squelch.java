package io.freqtrack.dsp.frontend;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Arrays;

/**
 * Passes the parts of a run in which the power is high, with hysteresis.
 *
 * <p>The power is averaged over a window, and a sample passes if the average was high in every window that holds it.
 * That takes the average's delay off both edges: a strong burst passes from its first sample to its last, with none of
 * the noise around it. The price is that samples are held back for one window.
 */
final class Squelch implements SignalSink {
    private static final int WINDOW = 32;
    /** In power: 3 dB. */
    private static final double HYSTERESIS = 2;

    private final double openSum;
    private final double closeSum;
    private final int step;

    // Rings, by the sample's number in the run.
    private final double[] heldRe;
    private final double[] heldIm;
    private final double[] heldTuned;
    private final double[] powers;
    /**
     * The sums of the last lap's powers from each slot to the ring's end. With {@link #lapSum} they give the window's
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
     * @param step input samples per sample
     * @param tuned whether the samples come with their {@code tunedCycles}
     */
    Squelch(double thresholdDb, int step, boolean tuned) {
        this.step = step;
        double power = StrictMath.pow(10, thresholdDb / 10);
        openSum = power * WINDOW;
        closeSum = power / HYSTERESIS * WINDOW;
        heldRe = new double[WINDOW];
        heldIm = new double[WINDOW];
        heldTuned = new double[tuned ? WINDOW : 0];
        powers = new double[WINDOW];
        tailSums = new double[WINDOW + 1];
    }

    /** Says where the following calls send what passes. */
    Squelch into(SignalSink sink) {
        next = sink;
        return this;
    }

    /** By how many of its own samples the squelch holds each one back. */
    int delay() {
        return WINDOW - 1;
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
        int mask = WINDOW - 1;
        boolean tuned = heldTuned.length > 0;
        int passed = 0;
        boolean closed = false;
        int i = from;
        for (; i < count && !closed; i++) {
            int slot = (int) taken++ & mask;
            powers[slot] = re[i] * re[i] + im[i] * im[i];
            heldRe[slot] = re[i];
            heldIm[slot] = im[i];
            if (tuned) {
                heldTuned[slot] = tunedCycles[i];
            }
            lapSum += powers[slot];
            double sum = lapSum + tailSums[slot + 1];
            if (slot == mask) {
                sumUp(0);
            }
            if (sum < (highFor > 0 ? closeSum : openSum)) {
                closed = highFor == WINDOW;
                highFor = 0;
            } else if (highFor < WINDOW && ++highFor == WINDOW) {
                long first = taken - WINDOW;
                next.open(runPosition + (double) first * step, Math.max(0, runUnsettled - first));
            }
            if (highFor == WINDOW) {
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
        for (int i = WINDOW - 1; i >= slot; i--) {
            tailSums[i] = tailSums[i + 1] + powers[i];
        }
        lapSum = 0;
        for (int i = 0; i < slot; i++) {
            lapSum += powers[i];
        }
    }

    /** The mark goes on at once, and so covers the samples that are held back too. */
    @Override
    public void unsettle(int count) {
        runUnsettled = Math.max(runUnsettled, taken + count);
        if (highFor == WINDOW) {
            next.unsettle(count + delay());
        }
    }

    @Override
    public void bridge(int count) {
        if (highFor == WINDOW) {
            next.bridge(count + delay());
        }
    }

    @Override
    public void changeSignal() {
        next.changeSignal();
    }

    /** Passes what it holds as far as silence after it would, and ends the run. */
    @Override
    public void close() {
        if (highFor > 0) {
            passUntilClosed(new double[WINDOW], new double[WINDOW], new double[WINDOW], 0, WINDOW);
        }
    }

    /** Forgets the run, without a word to the sink. */
    void reset() {
        Arrays.fill(heldRe, 0);
        Arrays.fill(heldIm, 0);
        Arrays.fill(heldTuned, 0);
        Arrays.fill(powers, 0);
        Arrays.fill(tailSums, 0);
        lapSum = 0;
        taken = 0;
        highFor = 0;
    }

    void save(StateWriter out) {
        out.putDouble(runPosition).putLong(runUnsettled).putLong(taken).putInt(highFor);
        out.putDoubles(heldRe).putDoubles(heldIm).putDoubles(heldTuned).putDoubles(powers);
    }

    void restore(StateReader in) {
        runPosition = in.getDouble();
        runUnsettled = in.getLong();
        taken = in.getLong();
        highFor = in.getInt();
        in.getDoubles(heldRe);
        in.getDoubles(heldIm);
        in.getDoubles(heldTuned);
        in.getDoubles(powers);
        sumUp((int) taken & (WINDOW - 1));
    }
}
