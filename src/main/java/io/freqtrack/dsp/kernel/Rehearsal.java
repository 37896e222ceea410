package io.freqtrack.dsp.kernel;

import static io.freqtrack.dsp.kernel.Kernels.LANES;
import static io.freqtrack.dsp.kernel.SumKernels.PARTIALS;
import static io.freqtrack.dsp.kernel.SumKernels.ROWS_A_PASS;

import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.math.Phasor;
import java.util.Arrays;

/** Runs every kernel of a set on made-up numbers, until HotSpot has compiled them. */
final class Rehearsal {
    /** Few, since it is calls that make a method hot, and yet enough for a loop to be compiled as a long one. */
    private static final int COUNT = 64;

    private static final int ROUNDS_A_LOOK = 100;
    private static final long PAUSE_MILLIS = 10;

    /** By then the compiler has had at least half a minute. */
    private static final int MOST_LOOKS = 3000;

    private final byte[] bytes = new byte[COUNT * Long.BYTES];
    private final double[][] rows = new double[5][COUNT];
    private final double[] re = Chunk.newArray();
    private final double[] im = Chunk.newArray();
    private final double[] outRe = Chunk.newArray();
    private final double[] outIm = Chunk.newArray();
    private final double[] inputs = new double[2 * rows.length];
    private final Phasor phasor = new Phasor().set(0);

    /** One loop that is not compiled yet is enough to lose. False where that lasts, as on a processor that the API does not suit. */
    boolean outruns(Kernels candidate, Kernels other) {
        try {
            for (int look = 0; look < MOST_LOOKS; look++) {
                if (nanosOf(candidate) < nanosOf(other)) {
                    return true;
                }
                Thread.sleep(PAUSE_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return false;
    }

    /** The best round's time, which no other thread has disturbed. */
    private long nanosOf(Kernels kernels) {
        long best = Long.MAX_VALUE;
        for (int round = 0; round < ROUNDS_A_LOOK; round++) {
            long start = System.nanoTime();
            // Both outcomes, or the compiler would leave one out and have to begin again.
            runSamples(kernels.samples(), round % 2 == 0 ? 1 : 0x1p-10);
            runOthers(kernels);
            best = Math.min(best, System.nanoTime() - start);
        }
        return best;
    }

    private void runSamples(SampleKernels kernels, double limit) {
        Arrays.fill(bytes, (byte) 50);
        kernels.floatPairs(bytes, 0, 0, COUNT, re, im);
        kernels.bytePairs(bytes, 0, 0, COUNT, re, im);
        kernels.shorts(bytes, 0, 0, COUNT, re);
        kernels.shortPairs(bytes, 0, 0, COUNT, re, im);
        kernels.surelySized(re, im, COUNT, 0, limit);
        kernels.allWithin(re, 0, COUNT, 0, limit);
    }

    private void runOthers(Kernels kernels) {
        kernels.angles().products(re, im, COUNT, outRe, outIm);
        kernels.angles().quadrants(re, im, 0, COUNT, outRe);
        kernels.mixing().byTable(re, im, 0, COUNT, outRe, outIm, 0, phasor);
        kernels.mixing().byLanes(re, im, 0, COUNT, outRe, phasor);
        SumKernels sums = kernels.sums();
        sums.fourDots(re, 0, COUNT, rows, rows.length - ROWS_A_PASS, outRe);
        sums.integrate(re, 0, COUNT, outRe, 0);
        sums.spread(inputs, re, outRe, outIm);
        sums.spreadMany(rows, PARTIALS + LANES, re, outRe);
        // Five taps: a pass of four, and one that is left.
        sums.addFolded(re, inputs, 1, 2, 1, outRe, COUNT);
        sums.addFolded(re, inputs, 1, 2, -1, outIm, COUNT);
    }
}
