package io.freqtrack.scan.inspect;

import io.freqtrack.dsp.math.Phasor;
import io.freqtrack.scan.samples.Samples;
import java.util.List;

/** Quick tests of what a front end has put out. */
public final class Contents {
    private static final int WINDOW = 256;
    private static final int FEWEST_SAMPLES = 40;
    private static final int MOST_RAISED = 1 << 13;

    private Contents() {}

    /**
     * The share of the samples in stretches whose kurtosis {@code E|z|⁴ / (E|z|²)²} is over a limit. It is 1 for a steady
     * magnitude and 2 for noise of any colour. NaN where there are too few samples.
     */
    public static double unsteadyShare(List<Samples> runs, double limit) {
        double unsteady = 0;
        double all = 0;
        for (Samples run : runs) {
            for (int from = 0; from + FEWEST_SAMPLES <= run.count(); from += WINDOW) {
                int count = Math.min(WINDOW, run.count() - from);
                double second = 0;
                double fourth = 0;
                for (int i = from; i < from + count; i++) {
                    second += run.power(i);
                    fourth += run.power(i) * run.power(i);
                }
                all += second > 0 ? count : 0;
                unsteady += fourth * count > limit * second * second ? count : 0;
            }
        }
        return unsteady / all;
    }

    /** The mean phase step, in cycles, weighed by power. */
    public static double meanCycles(Samples run) {
        double re = 0;
        double im = 0;
        for (int i = 1; i < run.count(); i++) {
            re += run.re(i) * run.re(i - 1) + run.im(i) * run.im(i - 1);
            im += run.im(i) * run.re(i - 1) - run.re(i) * run.im(i - 1);
        }
        return StrictMath.atan2(im, re) / (2 * Math.PI);
    }

    /** 2 or 4 where the run is BPSK or QPSK, and else 1. */
    public static int phaseOrder(Samples run) {
        int count = Math.min(MOST_RAISED, run.count());
        if (count < WINDOW) {
            return 1;
        }
        double[] re = new double[count];
        double[] im = new double[count];
        run.read((run.count() - count) / 2, count, re, im);
        long step = Phasor.phaseOf(-meanCycles(run));
        Phasor mixer = new Phasor();
        for (int i = 0; i < count; i++) {
            mixer.set(step * i);
            double x = re[i];
            re[i] = x * mixer.cos - im[i] * mixer.sin;
            im[i] = x * mixer.sin + im[i] * mixer.cos;
        }
        Samples centered = new Samples(false, 0, 1, count);
        centered.add(re, im, count);
        Activity always = new Activity(List.of(new Activity.Run(0, count)), 1, Double.NaN);
        return Inspection.phaseOrder(centered, always, Texture.occupied(centered, always, 0.5));
    }
}
