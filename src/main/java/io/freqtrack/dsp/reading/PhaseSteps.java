package io.freqtrack.dsp.reading;

import io.freqtrack.dsp.math.Chunk;
import java.util.Arrays;

/** What a {@link PhaseUnwrapper} makes of one chunk, sample by sample. There is one for each thread. */
public final class PhaseSteps {
    private static final ThreadLocal<PhaseSteps> OF_THREAD = ThreadLocal.withInitial(PhaseSteps::new);

    /** How far the phase moved from the sample before, with the mixer's share. */
    final double[] cycles = Chunk.newArray();
    /** The same without the mixer's share, smoothed: where in the front end's band the signal lies. */
    final double[] bandCycles = Chunk.newArray();

    final double[] powers = Chunk.newArray();
    /** In proportion to the inverse of the phase's variance. */
    final double[] weights = Chunk.newArray();
    /** False where whole turns may have been lost since the sample before. */
    final boolean[] tied = new boolean[Chunk.SIZE];
    /** True where the phase has been tied for longer than noise would keep it so. */
    final boolean[] held = new boolean[Chunk.SIZE];
    /** True where a carrier was held, and has given way to weaker noise. */
    final boolean[] paused = new boolean[Chunk.SIZE];
    /** True where the phase keeps jumping by half a turn, as that of BPSK does. */
    final boolean[] flipping = new boolean[Chunk.SIZE];

    /** True where a phase-locked loop gave the whole step, and the sample kept the angle of the one before. */
    final boolean[] tracked = new boolean[Chunk.SIZE];

    final double[] angles = Chunk.newArray();
    final double[] ratios = Chunk.newArray();

    private PhaseSteps() {}

    public static PhaseSteps ofThisThread() {
        return OF_THREAD.get();
    }

    /** Stands in for the unwrapper on samples whose phase tells nothing. */
    public void skip(int count) {
        Arrays.fill(tied, 0, count, false);
        Arrays.fill(paused, 0, count, false);
    }
}
