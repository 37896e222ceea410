package io.freqtrack.scan;

import io.freqtrack.scan.samples.Quantiles;
import io.freqtrack.scan.samples.Samples;

/** Measures what a receiver did to its samples. */
final class Flaws {
    private static final double NEAR_FULL_SCALE = 0.97;
    private static final int DC_PARTS = 32;

    private Flaws() {}

    /**
     * The share of the samples whose I sticks at full scale. A loud tone only touches it, and spends more time just under
     * it than there.
     */
    static double clippedShare(Samples samples) {
        double peak = 0;
        for (int i = 0; i < samples.count(); i++) {
            double magnitude = Math.abs(samples.re(i));
            peak = magnitude > peak ? magnitude : peak;
        }
        if (peak < NEAR_FULL_SCALE) {
            return 0;
        }
        int stuck = 0;
        int under = 0;
        for (int i = 0; i < samples.count(); i++) {
            double magnitude = Math.abs(samples.re(i));
            stuck += magnitude > 0.99 * peak ? 1 : 0;
            under += magnitude > 0.9 * peak && magnitude <= 0.99 * peak ? 1 : 0;
        }
        return stuck > under && under > 0 ? (double) stuck / samples.count() : 0;
    }

    /** The power of the constant offset; 0 for real samples, whose front end rejects it. A burst there does not count. */
    static double dcPower(Samples samples) {
        int part = samples.count() / DC_PARTS;
        if (samples.isReal() || part == 0) {
            return 0;
        }
        double[] re = new double[DC_PARTS];
        double[] im = new double[DC_PARTS];
        for (int p = 0; p < DC_PARTS; p++) {
            double sumRe = 0;
            double sumIm = 0;
            for (int i = p * part; i < (p + 1) * part; i++) {
                sumRe += samples.re(i);
                sumIm += samples.im(i);
            }
            re[p] = sumRe;
            im[p] = sumIm;
        }
        double meanRe = Quantiles.median(re) / part;
        double meanIm = Quantiles.median(im) / part;
        return meanRe * meanRe + meanIm * meanIm;
    }
}
