package io.freqtrack.dsp.frontend;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/**
 * Marks the samples as unsettled in which the {@link DcBlocker} bends a carrier. The notch turns a carrier's phase by
 * atan(1/u), where u is its offset in units of the notch's corner. That is harmless while it is constant, and reads as
 * frequency while the carrier moves. The guard measures u once in each of the notch's time constants.
 */
final class NotchGuard implements SignalSink {
    /** In radians per time constant, which is also the error in corner frequencies. */
    private static final double MOST_TURN = 0.015;
    /** Further out in one step, it is FSK or a hop that moves the frequency. So is a bend of more than the next. */
    private static final double FARTHEST_CORNERS = 20;

    private static final double MOST_BEND_CORNERS = 4;
    /** A block is of a carrier if its phase steps agree this well. In noise they seldom do. */
    private static final double LEAST_AGREEMENT = 0.8;
    /** Time constants until what the notch took of the carrier has died away. */
    private static final int HOLD_BLOCKS = 6;

    private final int factor;
    private final int blockLength;
    private final double fixedCycles;
    private final boolean tuned;
    /** Corners per cycle per output sample. */
    private final double cornersPerCycle;

    private int filled;
    private double lastRe;
    private double lastIm;
    private double productRe;
    private double productIm;
    private double productSize;
    private double tunedSum;
    // The offsets in the last two blocks, or NaN where there was no carrier.
    private double lastCorners;
    private double earlierCorners;
    private int holdBlocks;

    private SignalSink next = this;

    /** @param fixedCycles the fixed tuning, per output sample */
    NotchGuard(int timeConstantSamples, int factor, double fixedCycles, boolean tuned) {
        this.factor = factor;
        this.fixedCycles = fixedCycles;
        this.tuned = tuned;
        blockLength = timeConstantSamples / factor;
        cornersPerCycle = 2 * Math.PI * timeConstantSamples / factor;
        reset();
    }

    NotchGuard into(SignalSink sink) {
        next = sink;
        return this;
    }

    @Override
    public void open(double position, long unsettled) {
        reset();
        next.open(position, unsettled);
    }

    @Override
    public void samples(double[] re, double[] im, double[] tunedCycles, int count) {
        int sent = 0;
        int i = 0;
        while (i < count) {
            int end = Math.min(count, i + blockLength - filled);
            add(re, im, tunedCycles, i, end);
            i = end;
            if (filled == blockLength && endBlock()) {
                send(re, im, tunedCycles, sent, end);
                sent = end;
                next.unsettle(blockLength);
            }
        }
        send(re, im, tunedCycles, sent, count);
    }

    private void add(double[] re, double[] im, double[] tunedCycles, int from, int to) {
        double beforeRe = lastRe;
        double beforeIm = lastIm;
        for (int i = from; i < to; i++) {
            double x = re[i] * beforeRe + im[i] * beforeIm;
            double y = im[i] * beforeRe - re[i] * beforeIm;
            productRe += x;
            productIm += y;
            productSize += Math.sqrt(x * x + y * y);
            tunedSum += tuned ? tunedCycles[i] : 0;
            beforeRe = re[i];
            beforeIm = im[i];
        }
        lastRe = beforeRe;
        lastIm = beforeIm;
        filled += to - from;
    }

    /** Returns whether the next block is unsettled. */
    private boolean endBlock() {
        double corners = Double.NaN;
        if (Math.sqrt(productRe * productRe + productIm * productIm) > LEAST_AGREEMENT * productSize) {
            double cycles =
                    StrictMath.atan2(productIm, productRe) / (2 * Math.PI) + tunedSum / blockLength + fixedCycles;
            corners = (cycles - factor * Math.rint(cycles / factor)) * cornersPerCycle;
            holdBlocks = isBent(corners) ? HOLD_BLOCKS : Math.max(0, holdBlocks - 1);
        }
        earlierCorners = lastCorners;
        lastCorners = corners;
        filled = 0;
        productRe = productIm = productSize = tunedSum = 0;
        return holdBlocks > 0;
    }

    /** Looks a block ahead, since it is the next block that it marks. False unless there is a carrier in all three. */
    private boolean isBent(double corners) {
        double ahead = 2 * corners - lastCorners;
        return Math.abs(ahead) < FARTHEST_CORNERS
                && Math.abs(corners - 2 * lastCorners + earlierCorners) < MOST_BEND_CORNERS
                && Math.abs(StrictMath.atan(ahead) - StrictMath.atan(corners)) > MOST_TURN;
    }

    private void send(double[] re, double[] im, double[] tunedCycles, int from, int to) {
        if (from == to) {
            return;
        }
        if (from > 0) {
            System.arraycopy(re, from, re, 0, to - from);
            System.arraycopy(im, from, im, 0, to - from);
            if (tuned) {
                System.arraycopy(tunedCycles, from, tunedCycles, 0, to - from);
            }
        }
        next.samples(re, im, tunedCycles, to - from);
    }

    @Override
    public void unsettle(int count) {
        next.unsettle(count);
    }

    @Override
    public void bridge(int count) {
        next.bridge(count);
    }

    @Override
    public void changeSignal() {
        next.changeSignal();
    }

    @Override
    public void close() {
        next.close();
    }

    private void reset() {
        filled = 0;
        lastRe = lastIm = productRe = productIm = productSize = tunedSum = 0;
        lastCorners = earlierCorners = Double.NaN;
        holdBlocks = 0;
    }

    void save(StateWriter out) {
        out.putInt(filled).putInt(holdBlocks).putDouble(lastRe).putDouble(lastIm);
        out.putDouble(productRe).putDouble(productIm).putDouble(productSize).putDouble(tunedSum);
        out.putDouble(lastCorners).putDouble(earlierCorners);
    }

    void restore(StateReader in) {
        filled = in.getInt();
        holdBlocks = in.getInt();
        lastRe = in.getDouble();
        lastIm = in.getDouble();
        productRe = in.getDouble();
        productIm = in.getDouble();
        productSize = in.getDouble();
        tunedSum = in.getDouble();
        lastCorners = in.getDouble();
        earlierCorners = in.getDouble();
    }
}
