package io.freqtrack.channel;

import static io.freqtrack.dsp.SampleGrades.SILENCE_SAMPLES;

import io.freqtrack.dsp.Chunk;
import io.freqtrack.dsp.FrontEnd;
import io.freqtrack.dsp.FrontEndSpec;
import io.freqtrack.dsp.SampleGrades;
import io.freqtrack.dsp.SignalSink;
import io.freqtrack.dsp.StateReader;
import io.freqtrack.dsp.StateWriter;
import java.util.Arrays;

/**
 * Unpacks a stream's samples, cuts out silence and unusable samples, and sends the rest through the front end to the
 * lanes. Zeros are held back until it is clear whether they are silence, so that silence gives no estimates wherever
 * the blocks are cut.
 */
final class SignalPath {
    private static final long NOT_RUNNING = -1;

    private final FrontEnd frontEnd;
    private final boolean passesThrough;
    private final Lanes lanes;

    /** The index of the first sample that the front end took since it was reset. */
    private long origin = NOT_RUNNING;
    /** Zeros that are held back, or SILENCE_SAMPLES in silence. */
    private int zeros;
    /** The index after the last sample that was missing, to tell whether a gap only goes on. */
    private long gapEnd = -1;

    SignalPath(FrontEndSpec spec, Receiver receiver, Lanes lanes) {
        this.frontEnd = new FrontEnd(spec, receiver.rateHz(), receiver.real());
        this.passesThrough = !receiver.real() && spec.equals(FrontEndSpec.NONE);
        this.lanes = lanes;
    }

    FrontEnd frontEnd() {
        return frontEnd;
    }

    /** Takes a block's samples from the index {@code from} on. */
    void take(Block block, long from, Pass pass) {
        Scratch scratch = Scratch.ofThisThread();
        Sink sink = new Sink(pass);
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
    void lose(long from, long count, Pass pass) {
        end(from, StartCause.GAP, pass);
        if (from != gapEnd) {
            pass.out().gap();
        }
        gapEnd = from + count;
        pass.out().missing(count);
        lanes.miss(from, count, pass);
    }

    /** No samples follow those before the index {@code next}: passes on all that is held back. */
    void end(long next, StartCause nextCause, Pass pass) {
        releaseZeros(next, pass);
        stop(nextCause, pass);
    }

    /** Passes on the zeros that were held back before the index {@code next}: they were not silence. */
    private void releaseZeros(long next, Pass pass) {
        if (zeros > 0 && zeros < SILENCE_SAMPLES) {
            Scratch scratch = Scratch.ofThisThread();
            Arrays.fill(scratch.partRe, 0, zeros, 0);
            Arrays.fill(scratch.partIm, 0, zeros, 0);
            push(next - zeros, scratch.partRe, scratch.partIm, zeros, new Sink(pass));
        }
        zeros = 0;
    }

    /** No sample that has yet to leave the front end describes a position before this index. */
    long earliestToCome(long nextSample) {
        return nextSample - zeros - (long) Math.ceil(frontEnd.delaySamples());
    }

    void save(StateWriter out) {
        frontEnd.save(out.putLong(origin).putInt(zeros).putLong(gapEnd));
    }

    void restore(StateReader in) {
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
                lose(first + start, end - start, sink.pass);
                unsent = end;
            } else if (end == size || zeroRun >= SILENCE_SAMPLES) {
                send(first, unsent, start, scratch, sink);
                zeros = Math.min(zeroRun, SILENCE_SAMPLES);
                if (zeros == SILENCE_SAMPLES) {
                    stop(StartCause.SQUELCH, sink.pass);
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
        releaseZeros(first + from, sink.pass);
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

    private void stop(StartCause cause, Pass pass) {
        if (origin != NOT_RUNNING) {
            frontEnd.drain(new Sink(pass));
            origin = NOT_RUNNING;
        }
        lanes.stop(cause, pass);
    }

    private final class Sink implements SignalSink {
        final Pass pass;
        /** Whether the samples on their way are known to hold no zero, which saves looking twice. */
        boolean noZeros;

        Sink(Pass pass) {
            this.pass = pass;
        }

        @Override
        public void open(double position, long unsettled) {
            lanes.open(origin, position, unsettled, pass.decimate());
        }

        @Override
        public void samples(double[] re, double[] im, double[] tunedCycles, int count) {
            if (count > 0) {
                lanes.take(re, im, tunedCycles, count, noZeros, pass);
            }
        }

        @Override
        public void close() {
            lanes.stop(StartCause.SQUELCH, pass);
        }
    }
}
