package io.freqtrack.dsp.frontend;

import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Collects single samples into the chunks and runs of a {@link SignalSink}. A sample whose phase step is told, and not
 * measured, keeps the angle of the one before. Measured ones after it are all turned alike, so that they join on.
 */
final class RunWriter {
    private static final ThreadLocal<double[][]> CHUNK = ThreadLocal.withInitial(() -> new double[3][Chunk.SIZE]);

    private final int factor;
    /** The position of sample 0. */
    private double origin;
    /** How many samples from 0 on feel the start of a filter. */
    private long unsettled;

    private boolean anotherSignal;
    private long index;
    private boolean open;
    private long written;
    private double lastRe;
    private double lastIm;
    private double turnRe = 1;
    private double turnIm;

    // Only between into() and flush().
    private @Nullable SignalSink sink;
    private double[][] chunk = {};
    private int count;

    RunWriter(int factor) {
        this.factor = factor;
    }

    /** @param another whether the first run is of another signal than the last that the sink saw */
    void start(double position, long unsettledSamples, boolean another) {
        origin = position;
        unsettled = unsettledSamples;
        anotherSignal = another;
    }

    /** Says where the samples go until the next {@link #flush}. */
    void into(SignalSink next) {
        sink = next;
        chunk = CHUNK.get();
    }

    boolean isAnotherSignal() {
        return anotherSignal;
    }

    boolean isOpen() {
        return open;
    }

    /** How many samples it has passed on. */
    long written() {
        return written;
    }

    /** Writes a measured sample. */
    void write(double re, double im, double tunedCycles) {
        boolean turned = open && (turnRe != 1 || turnIm != 0);
        double x = turned ? re * turnRe - im * turnIm : re;
        double y = turned ? re * turnIm + im * turnRe : im;
        if (open && isReversal(lastRe, lastIm, x, y)) {
            flushed().unsettle(1);
        }
        put(x, y, tunedCycles);
    }

    /** Whether the step between two samples is over a third of a turn, and so may have gone the other way round. */
    static boolean isReversal(double lastRe, double lastIm, double re, double im) {
        double dot = re * lastRe + im * lastIm;
        return dot < 0 && 4 * dot * dot > (re * re + im * im) * (lastRe * lastRe + lastIm * lastIm);
    }

    /** Writes a sample of this magnitude, with its whole phase step. */
    void writeStep(double magnitude, double cycles) {
        double last = Math.sqrt(lastRe * lastRe + lastIm * lastIm);
        if (open && last > 0) {
            put(lastRe / last * magnitude, lastIm / last * magnitude, cycles);
        } else {
            put(magnitude, 0, cycles);
        }
    }

    /** Writes the first measured sample after others, with its whole phase step. */
    void resume(double re, double im, double cycles) {
        double power = re * re + im * im;
        writeStep(Math.sqrt(power), cycles);
        if (power > 0) {
            turnRe = (lastRe * re + lastIm * im) / power;
            turnIm = (lastIm * re - lastRe * im) / power;
        }
    }

    /** Says that the next samples bridge a pause. */
    void bridge(int samples, boolean doubtful) {
        flushed().bridge(samples);
        if (doubtful) {
            flushed().unsettle(samples);
        }
    }

    /** Ends the run, if there is one, and leaves out so many samples. */
    void skip(int samples) {
        if (open) {
            flushed().close();
            open = false;
        }
        index += samples;
    }

    private void put(double re, double im, double tunedCycles) {
        if (!open) {
            begin();
        }
        chunk[0][count] = re;
        chunk[1][count] = im;
        chunk[2][count] = tunedCycles;
        lastRe = re;
        lastIm = im;
        index++;
        written++;
        if (++count == Chunk.SIZE) {
            flushed();
        }
    }

    private void begin() {
        if (anotherSignal && written == 0) {
            flushed().changeSignal();
        }
        flushed().open(origin + (double) index * factor, Math.max(0, unsettled - index));
        open = true;
        turnRe = 1;
        turnIm = 0;
    }

    /** Hands on the samples so far, and lets go of the sink. */
    void flush() {
        flushed();
        sink = null;
    }

    private SignalSink flushed() {
        SignalSink next = Objects.requireNonNull(sink);
        if (count > 0) {
            next.samples(chunk[0], chunk[1], chunk[2], count);
            count = 0;
        }
        return next;
    }

    /** Goes on from a lock of format 1, which has handed on so many samples. */
    void continueAt(long released, boolean inRun) {
        index = released;
        open = inRun;
        written = inRun ? 1 : 0;
    }

    void save(StateWriter out) {
        out.putDouble(origin)
                .putLong(unsettled)
                .putBoolean(anotherSignal)
                .putLong(index)
                .putBoolean(open);
        out.putLong(written)
                .putDouble(lastRe)
                .putDouble(lastIm)
                .putDouble(turnRe)
                .putDouble(turnIm);
    }

    void restore(StateReader in) {
        origin = in.getDouble();
        unsettled = in.getLong();
        anotherSignal = in.getBoolean();
        index = in.getLong();
        open = in.getBoolean();
        written = in.getLong();
        lastRe = in.getDouble();
        lastIm = in.getDouble();
        turnRe = in.getDouble();
        turnIm = in.getDouble();
    }
}
