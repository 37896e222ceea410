package io.freqtrack.simulation;

import io.freqtrack.dsp.Smoother;
import io.freqtrack.dsp.SmootherDesign;
import io.freqtrack.dsp.SmootherSpec;
import java.util.SplittableRandom;

/** The modulator of the paper's equation 23: complex Gaussian noise through a Butterworth low-pass, long settled. */
final class Fading implements Modulation.Modulator {
    private static final SmootherDesign LOW_PASS = SmootherDesign.of(SmootherSpec.of(Smoother.BUT, 100));

    private final SplittableRandom random;
    private final Convolution real = new Convolution(LOW_PASS, 0);
    private final Convolution imaginary = new Convolution(LOW_PASS, 0);

    Fading(SplittableRandom random) {
        this.random = random;
        int count = LOW_PASS.settlingLength();
        apply(new double[count], new double[count], count);
    }

    @Override
    public void apply(double[] re, double[] im, int count) {
        double[] noiseRe = new double[count];
        double[] noiseIm = new double[count];
        for (int n = 0; n < count; n++) {
            noiseRe[n] = random.nextGaussian();
            noiseIm[n] = random.nextGaussian();
        }
        double[] gainRe = real.next(noiseRe);
        double[] gainIm = imaginary.next(noiseIm);
        for (int n = 0; n < count; n++) {
            double productRe = re[n] * gainRe[n] - im[n] * gainIm[n];
            im[n] = re[n] * gainIm[n] + im[n] * gainRe[n];
            re[n] = productRe;
        }
    }
}
