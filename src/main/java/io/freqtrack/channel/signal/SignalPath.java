package io.freqtrack.channel.signal;

import static io.freqtrack.dsp.measure.SampleGrades.SILENCE_SAMPLES;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.data.StreamIdentity;
import io.freqtrack.dsp.frontend.FrontEnd;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import io.freqtrack.dsp.frontend.SignalSink;
import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.measure.SampleGrades;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Arrays;

/**
 * Unpacks a stream's samples, cuts out silence and unusable samples, and sends the rest through the front end to the
 * estimators. Zeros are held back until it is clear whether they are silence, so that silence gives no estimates wherever
 * the blocks are cut.
 */
public final class SignalPath {
    private static final long NOT_RUNNING = -1;

    private final FrontEnd frontEnd;
    private final boolean passesThrough;
    private final EstimatorBank estimators;

    /** The index of the first sample that the front end took since it was reset. */
    private long origin = NOT_RUNNING;
    /** Zeros that are held back, or SILENCE_SAMPLES in silence. */
    private int zeros;
    /** The index after the last sample that was missing, to tell whether a gap only goes on. */
    private long gapEnd = -1;

    public SignalPath(FrontEndSpec spec, StreamIdentity receiver, EstimatorBank estimators) {
        this.frontEnd = new FrontEnd(spec, receiver.rateHz(), receiver.real());
        this.passesThrough = !receiver.real() && spec.equals(FrontEndSpec.NONE);
        this.estimators = estimators;
    }

    public FrontEnd frontEnd() {
        return frontEnd;
    }

    /** Takes a block's samples from the index {@code from} on. */
    public void take(Block block, long from, CallContext context) {
        Scratch scratch = Scratch.ofThisThread();
        Sink sink = new Sink(context);
        SampleFormat format = block.format();
        int count = block.sampleCount();
        for (int done = (int) (from - block.firstSample()); done < count; done += Chunk.SIZE) {
            int size = Math.min(Chunk.SIZE, count - done);
            int offset = block.samplesOffset() + done * format.bytesPerSample();
            format.unpack(block.bytes(), offset, size, scratch.re, scratch.im);
            takeChunk(block.firstSample() + done, size, scratch, sink);
        }
    }

    /** The {@code count} samples from the index {@code from} on are missing. */
    public void lose(long from, long count, CallContext context) {
        end(from, StartCause.GAP, context);
        if (from != gapEnd) {
            context.out().gap();
        }
        gapEnd = from + count;
        context.out().missing(count);
        estimators.miss(from, count, context);
    }

    /** No samples follow those before the index {@code next}: passes on all that is held back. */
    public void end(long next, StartCause nextCause, CallContext context) {
        releaseZeros(next, context);
        stop(nextCause, context);
    }

    /** Passes on the zeros that were held back before the index {@code next}: they were not silence. */
    private void releaseZeros(long next, CallContext context) {
        if (zeros > 0 && zeros < SILENCE_SAMPLES) {
            Scratch scratch = Scratch.ofThisThread();
            Arrays.fill(scratch.partRe, 0, zeros, 0);
            Arrays.fill(scratch.partIm, 0, zeros, 0);
            push(next - zeros, scratch.partRe, scratch.partIm, zeros, new Sink(context));
        }
        zeros = 0;
    }

    /** No sample that has yet to leave the front end describes a position before this index. */
    public long earliestToCome(long nextSample) {
        return nextSample - zeros - (long) Math.ceil(frontEnd.delaySamples());
    }

    public void save(StateWriter out) {
        frontEnd.save(out.putLong(origin).putInt(zeros).putLong(gapEnd));
    }

    public void restore(StateReader in) {
        origin = in.getLong();
        zeros = in.getInt();
        gapEnd = in.getLong();
        frontEnd.restore(in);
    }

    private void takeChunk(long first, int size, Scratch scratch, Sink sink) {
        SampleGrades grades = scratch.grades;
        grades.grade(scratch.re, scratch.im, size);
        sink.noZeros = passesThrough && grades.allOrdinary();
        int unsent = 0;
        for (int start = grades.nextAbnormal(0); start < size; ) {
            boolean zero = grades.isZero(start);
            int end = start + 1;
            while (end < size && (zero ? grades.isZero(end) : grades.isUnusable(end))) {
                end++;
            }
            int zeroRun = end - start + (start == unsent ? zeros : 0);
            if (!zero) {
                send(first, unsent, start, scratch, sink);
                lose(first + start, end - start, sink.context);
                unsent = end;
            } else if (end == size || zeroRun >= SILENCE_SAMPLES) {
                send(first, unsent, start, scratch, sink);
                zeros = Math.min(zeroRun, SILENCE_SAMPLES);
                if (zeros == SILENCE_SAMPLES) {
                    stop(StartCause.SQUELCH, sink.context);
                }
                unsent = end;
            } else {
                // Held-back zeros come out as exact zeros, so those that are only nearly zero must here too.
                Arrays.fill(scratch.re, start, end, 0);
                Arrays.fill(scratch.im, start, end, 0);
            }
            start = grades.nextAbnormal(end);
        }
        send(first, unsent, size, scratch, sink);
    }

    private void send(long first, int from, int to, Scratch scratch, Sink sink) {
        if (from == to) {
            return;
        }
        releaseZeros(first + from, sink.context);
        if (to - from == scratch.grades.count()) {
            push(first, scratch.re, scratch.im, to, sink);
            return;
        }
        System.arraycopy(scratch.re, from, scratch.partRe, 0, to - from);
        System.arraycopy(scratch.im, from, scratch.partIm, 0, to - from);
        push(first + from, scratch.partRe, scratch.partIm, to - from, sink);
    }

    private void push(long first, double[] re, double[] im, int count, Sink sink) {
        if (origin == NOT_RUNNING) {
            origin = first;
        }
        frontEnd.process(re, im, count, sink);
    }

    private void stop(StartCause cause, CallContext context) {
        if (origin != NOT_RUNNING) {
            frontEnd.drain(new Sink(context));
            origin = NOT_RUNNING;
        }
        estimators.stop(cause, context);
    }

    private final class Sink implements SignalSink {
        final CallContext context;
        /** Whether the samples on their way are known to hold no zero, which saves looking twice. */
        boolean noZeros;

        Sink(CallContext context) {
            this.context = context;
        }

        @Override
        public void open(double position, long unsettled) {
            estimators.open(origin, position, unsettled, context.decimate());
        }

        @Override
        public void samples(double[] re, double[] im, double[] tunedCycles, int count) {
            if (count > 0) {
                estimators.take(re, im, tunedCycles, count, noZeros, context);
            }
        }

        @Override
        public void close() {
            estimators.stop(StartCause.SQUELCH, context);
        }
    }
}
