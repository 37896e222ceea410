package io.freqtrack.dsp.ddc;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Arrays;

/**
 * Decimates by four with a triangle of seven taps, ahead of a {@link Decimator}, which then has a quarter of the work.
 * The triangle has double zeros at all that would alias to 0 Hz, which is enough where the wanted band is narrow.
 */
public final class DecimatorByFour {
    public static final int FACTOR = 4;
    public static final int DELAY = FACTOR - 1;
    public static final double GAIN = FACTOR;
    /** From this whole factor on, what aliases into the passband is 70 dB down. */
    private static final int MIN_WHOLE_FACTOR = 64;

    /** What the output under way and the one after it have gathered: of the real parts, then of the imaginary. */
    private final double[] gathered = new double[4];

    public static boolean suits(int wholeFactor) {
        return wholeFactor >= MIN_WHOLE_FACTOR && wholeFactor % FACTOR == 0;
    }

    /**
     * Writes the outputs over the start of the arrays, and returns their count.
     *
     * @param first the number of the first sample
     */
    public int process(double[] re, double[] im, int count, long first) {
        int phase = (int) (first & (FACTOR - 1));
        filter(re, count, phase, 0);
        return filter(im, count, phase, 2);
    }

    private int filter(double[] x, int count, int phase, int part) {
        int head = Math.min(count, -phase & (FACTOR - 1));
        int written = bySample(x, 0, head, phase, 0, part);
        int groups = (count - head) / FACTOR;
        double carried = gathered[part];
        for (int i = 0; i < groups; i++) {
            int at = head + FACTOR * i;
            double x0 = x[at];
            double x1 = x[at + 1];
            double x2 = x[at + 2];
            double x3 = x[at + 3];
            x[written + i] = carried + x0 + 0.75 * x1 + 0.5 * x2 + 0.25 * x3;
            carried = 0.25 * x1 + 0.5 * x2 + 0.75 * x3;
        }
        gathered[part] = carried;
        return bySample(x, head + FACTOR * groups, count, 0, written + groups, part);
    }

    /** The same sums in the same order, for groups that a cut divides. */
    private int bySample(double[] x, int from, int to, int firstPhase, int at, int part) {
        int written = at;
        for (int i = from, phase = firstPhase; i < to; i++, phase++) {
            double share = 0.25 * phase;
            gathered[part] += (1 - share) * x[i];
            gathered[part + 1] = phase == 1 ? share * x[i] : gathered[part + 1] + share * x[i];
            if (phase == FACTOR - 1) {
                x[written++] = gathered[part];
                gathered[part] = gathered[part + 1];
                gathered[part + 1] = 0;
            }
        }
        return written;
    }

    public void reset() {
        Arrays.fill(gathered, 0);
    }

    public void save(StateWriter out) {
        out.putDoubles(gathered);
    }

    public void restore(StateReader in) {
        in.getDoubles(gathered);
    }
}
