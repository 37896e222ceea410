package io.freqtrack.recording.vorbis;

import io.freqtrack.dsp.math.Fft;

/** Makes 2M samples of M bins: {@code y[n] = Σ X[k]·cos(π/M·(n + ½ + M/2)(k + ½))}, through an FFT of M/2 points. */
final class InverseMdct {
    private final int bins;
    private final Fft fft;
    /** Of π(k + ⅛)/M. Both twiddles take half of the phase that the FFT lacks. */
    private final double[] cos;

    private final double[] sin;
    /** The rising half of the window. */
    private final double[] slope;

    InverseMdct(int bins) {
        this.bins = bins;
        fft = Fft.of(bins / 2);
        cos = new double[bins / 2];
        sin = new double[bins / 2];
        for (int k = 0; k < bins / 2; k++) {
            cos[k] = StrictMath.cos(Math.PI * (k + 0.125) / bins);
            sin[k] = StrictMath.sin(Math.PI * (k + 0.125) / bins);
        }
        slope = new double[bins];
        for (int n = 0; n < bins; n++) {
            double sine = StrictMath.sin((n + 0.5) / bins * Math.PI / 2);
            slope[n] = StrictMath.sin(Math.PI / 2 * sine * sine);
        }
    }

    int bins() {
        return bins;
    }

    /** Windows the samples too. Beside a shorter block, that side has the shorter one's slope. */
    double[] transform(double[] spectrum, InverseMdct left, InverseMdct right) {
        double[] folded = cosineTransform(spectrum);
        double[] samples = new double[2 * bins];
        for (int n = 0; n < samples.length; n++) {
            int m = n + bins / 2;
            double value = m < bins ? folded[m] : m < 2 * bins ? -folded[2 * bins - 1 - m] : -folded[m - 2 * bins];
            double[] side = n < bins ? left.slope : right.slope;
            int onSlope = Math.min(n, 2 * bins - 1 - n) - (bins - side.length) / 2;
            samples[n] = onSlope < 0 ? 0 : onSlope < side.length ? value * side[onSlope] : value;
        }
        return samples;
    }

    /** The DCT of type IV. */
    private double[] cosineTransform(double[] spectrum) {
        double[] re = new double[bins / 2];
        double[] im = new double[bins / 2];
        for (int k = 0; k < re.length; k++) {
            re[k] = spectrum[2 * k] * cos[k] + spectrum[bins - 1 - 2 * k] * sin[k];
            im[k] = spectrum[bins - 1 - 2 * k] * cos[k] - spectrum[2 * k] * sin[k];
        }
        fft.forward(re, im);
        double[] folded = new double[bins];
        for (int n = 0; n < re.length; n++) {
            folded[2 * n] = re[n] * cos[n] + im[n] * sin[n];
            folded[bins - 1 - 2 * n] = re[n] * sin[n] - im[n] * cos[n];
        }
        return folded;
    }
}
