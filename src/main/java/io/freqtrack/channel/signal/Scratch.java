package io.freqtrack.channel.signal;

import io.freqtrack.channel.data.Limits;
import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.measure.SampleGrades;
import java.util.Arrays;

/** The working arrays that all channels of a thread share, so that a channel is little more than its state. */
final class Scratch {
    private static final ThreadLocal<Scratch> OF_THREAD = ThreadLocal.withInitial(Scratch::new);

    final double[] re = Chunk.newArray();
    final double[] im = Chunk.newArray();
    /** For a part of a chunk, since the kernels want their input to begin at index 0. */
    final double[] partRe = Chunk.newArray();

    final double[] partIm = Chunk.newArray();
    final double[] estimates = Chunk.newArray();
    final SampleGrades grades = new SampleGrades();

    private final double[][] tracks = new double[Limits.ESTIMATORS][0];

    private Scratch() {}

    static Scratch ofThisThread() {
        return OF_THREAD.get();
    }

    /** The array in which a run collects a track, with its content so far and room for {@code size} in all. */
    double[] track(int run, int size) {
        if (tracks[run].length < size) {
            tracks[run] = Arrays.copyOf(tracks[run], Math.min(Limits.TRACK_ESTIMATES, 2 * size));
        }
        return tracks[run];
    }
}
