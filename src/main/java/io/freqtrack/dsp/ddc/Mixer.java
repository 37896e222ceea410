package io.freqtrack.dsp.ddc;

import io.freqtrack.dsp.kernel.Kernels;
import io.freqtrack.dsp.kernel.MixKernels;
import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.math.Phasor;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * Moves a fixed frequency to 0. The oscillator is a function of the sample's number alone, so there is no state: it is
 * a table of one chunk, turned by the phase at the last multiple of a chunk. The table belongs to the thread and is
 * cheap to refill, so channels carry none.
 */
public final class Mixer {
    private static final int SPAN = Chunk.SIZE;
    private static final BigDecimal TURN = BigDecimal.valueOf(2).pow(Long.SIZE);
    private static final ThreadLocal<Mixer> OF_THREAD = ThreadLocal.withInitial(Mixer::new);

    private final Phasor phasor = new Phasor();
    private final double[] tableRe = Chunk.newArray();
    private final double[] tableIm = Chunk.newArray();
    private long tableStep;

    private Mixer() {
        fillTable(0);
    }

    /** The phase per sample, rounded once: a quotient of doubles would be 1e-5 turn off after 10^12 samples. */
    public static long stepOf(double hz, double sampleRateHz) {
        return new BigDecimal(hz)
                .multiply(TURN)
                .divide(new BigDecimal(sampleRateHz), 0, RoundingMode.HALF_EVEN)
                .longValue();
    }

    /**
     * Mixes up to a chunk in place.
     *
     * @param step the frequency, as a {@link Phasor}'s phase per sample
     * @param first the number of the first sample
     */
    public static void mix(long step, long first, double[] re, double[] im, int count) {
        Mixer mixer = OF_THREAD.get();
        if (mixer.tableStep != step) {
            mixer.fillTable(step);
        }
        int head = Math.min(count, SPAN - (int) (first & (SPAN - 1)));
        mixer.mixWithinSpan(first, re, im, 0, head);
        if (head < count) {
            mixer.mixWithinSpan(first + head, re, im, head, count);
        }
    }

    private void fillTable(long step) {
        tableStep = step;
        tableRe[0] = 1;
        tableIm[0] = 0;
        for (int filled = 1; filled < SPAN; filled *= 2) {
            System.arraycopy(tableRe, 0, tableRe, filled, filled);
            System.arraycopy(tableIm, 0, tableIm, filled, filled);
            MixKernels.turn(tableRe, tableIm, phasor.set(-step * filled), tableRe, tableIm, filled, 2 * filled);
        }
    }

    private void mixWithinSpan(long first, double[] re, double[] im, int from, int to) {
        int offset = (int) (first & (SPAN - 1));
        phasor.set(-tableStep * (first - offset));
        Kernels.current().mixing().byTable(re, im, from, to, tableRe, tableIm, offset, phasor);
    }
}
