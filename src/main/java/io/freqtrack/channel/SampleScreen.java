package io.freqtrack.channel;

import static io.freqtrack.dsp.measure.SampleGrades.SILENCE_SAMPLES;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.signal.InputContext;
import io.freqtrack.channel.signal.TrackBuffers;
import io.freqtrack.dsp.kernel.Kernels;
import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.measure.SampleGrades;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Arrays;

/**
 * Unpacks a stream's samples, cuts out silence and unusable samples, and hands on the rest. Zeros are held back until it
 * is clear whether they are silence, so that silence gives no estimates wherever the blocks are cut.
 */
final class SampleScreen {
    private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);

    /** The working arrays that all channels of a thread share. */
    private static final class Scratch {
        final double[] re = Chunk.newArray();
        final double[] im = Chunk.newArray();

        /** For a part of a chunk, since the kernels want their input to begin at index 0. */
        final double[] partRe = Chunk.newArray();

        final double[] partIm = Chunk.newArray();
        final SampleGrades grades = new SampleGrades();
    }

    private final Listeners listeners;

    /** Zeros that are held back, or SILENCE_SAMPLES in silence. */
    private int zeros;

    /** The index after the last sample that was missing, to tell whether a gap only goes on. */
    private long gapEnd = -1;

    SampleScreen(Listeners listeners) {
        this.listeners = listeners;
    }

    /** Takes a block's samples from the index {@code from} on. */
    void take(Block block, long from, InputContext input) {
        Scratch scratch = SCRATCH.get();
        TrackBuffers tracks = TrackBuffers.ofThisThread();
        tracks.beginBlock();
        SampleFormat format = block.format();
        int count = block.sampleCount();
        Kernels.count(count);
        for (int done = (int) (from - block.firstSample()); done < count; done += Chunk.SIZE) {
            int size = Math.min(Chunk.SIZE, count - done);
            int offset = block.samplesOffset() + done * format.bytesPerSample();
            format.unpack(block.bytes(), offset, size, scratch.re, scratch.im);
            takeChunk(block.firstSample() + done, size, scratch, input);
            if (tracks.holdPlenty()) {
                listeners.forEach(listener -> listener.sendTracks(input));
            }
        }
    }

    /** The {@code count} samples from the index {@code from} on are missing. */
    void lose(long from, long count, InputContext input) {
        end(from, StartCause.GAP, input);
        if (from != gapEnd) {
            input.out().gap();
        }
        gapEnd = from + count;
        input.out().missing(count);
        listeners.forEach(listener -> listener.miss(from, count, input));
    }

    /** No samples follow those before the index {@code next}: passes on all that is held back. */
    void end(long next, StartCause nextCause, InputContext input) {
        releaseZeros(next, input);
        listeners.forEach(listener -> listener.stop(nextCause, input));
    }

    /** Another stream follows {@link #end}, with indices of its own. */
    void restart() {
        gapEnd = -1;
    }

    /** No sample that has yet to be handed on lies before this index. */
    long earliestToCome(long nextSample) {
        return nextSample - zeros;
    }

    void save(StateWriter out) {
        out.putInt(zeros).putLong(gapEnd);
    }

    void restore(StateReader in) {
        zeros = in.getInt();
        gapEnd = in.getLong();
    }

    private void takeChunk(long first, int size, Scratch scratch, InputContext input) {
        SampleGrades grades = scratch.grades;
        grades.grade(scratch.re, scratch.im, size);
        int unsent = 0;
        for (int start = grades.nextAbnormal(0); start < size; ) {
            boolean zero = grades.isZero(start);
            int end = start + 1;
            while (end < size && (zero ? grades.isZero(end) : grades.isUnusable(end))) {
                end++;
            }
            int zeroRun = end - start + (start == unsent ? zeros : 0);
            if (!zero) {
                send(first, unsent, start, scratch, input);
                lose(first + start, end - start, input);
                unsent = end;
            } else if (end == size || zeroRun >= SILENCE_SAMPLES) {
                send(first, unsent, start, scratch, input);
                zeros = Math.min(zeroRun, SILENCE_SAMPLES);
                if (zeros == SILENCE_SAMPLES) {
                    listeners.forEach(listener -> listener.stop(StartCause.SQUELCH, input));
                }
                unsent = end;
            } else {
                // Held-back zeros come out as exact zeros, so those that are only nearly zero must here too.
                Arrays.fill(scratch.re, start, end, 0);
                Arrays.fill(scratch.im, start, end, 0);
            }
            start = grades.nextAbnormal(end);
        }
        send(first, unsent, size, scratch, input);
    }

    private void send(long first, int from, int to, Scratch scratch, InputContext input) {
        if (from == to) {
            return;
        }
        releaseZeros(first + from, input);
        if (to - from == scratch.grades.count()) {
            listeners.samples(first, scratch.re, scratch.im, to, scratch.grades.allOrdinary(), input);
            return;
        }
        System.arraycopy(scratch.re, from, scratch.partRe, 0, to - from);
        System.arraycopy(scratch.im, from, scratch.partIm, 0, to - from);
        listeners.samples(first + from, scratch.partRe, scratch.partIm, to - from, false, input);
    }

    /** Passes on the zeros that were held back before the index {@code next}: they were not silence. */
    private void releaseZeros(long next, InputContext input) {
        if (zeros > 0 && zeros < SILENCE_SAMPLES) {
            Scratch scratch = SCRATCH.get();
            Arrays.fill(scratch.partRe, 0, zeros, 0);
            Arrays.fill(scratch.partIm, 0, zeros, 0);
            listeners.samples(next - zeros, scratch.partRe, scratch.partIm, zeros, false, input);
        }
        zeros = 0;
    }
}
