package io.freqtrack.dsp.ddc;

import io.freqtrack.dsp.math.BoundedCache;
import io.freqtrack.dsp.math.Kaiser;
import io.freqtrack.dsp.math.Phasor;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A linear-phase complex band-pass that keeps the positive frequencies of a real signal. Its transitions lie inside the
 * band, so that the mirror image and a constant offset are both rejected.
 */
public final class AnalyticDesign {
    public static final int DELAY = 127;
    /** The gain falls from 1 to nothing over this width at each edge, in cycles per sample. */
    public static final double TRANSITION_CYCLES = 0.026;

    private static final double REJECTION_DB = 100;
    private static final double NEGLIGIBLE_CORRELATION = 1e-4;
    /** Half of the taps of the undecimated filter are zero but for this, and can be skipped. */
    private static final double ROUNDING = 1e-15;

    /** The edges in cycles per sample, and the decimation before the filter, which colours its noise. */
    private record Band(double low, double high, int decimated) {}

    private static final BoundedCache<Band, AnalyticDesign> CACHE = new BoundedCache<>(1024, AnalyticDesign::new);

    /** The tap m samples after the middle; the one m before is its conjugate. The gain is 2: half a cosine is lost. */
    final double[] tapsRe = new double[DELAY + 1];

    final double[] tapsIm = new double[DELAY + 1];
    /** Whether the real part has only even taps and the imaginary part only odd ones, as without decimation. */
    final boolean alternates;

    /** The middle of the band that noise fills at the output. */
    public final double noiseCenterCycles;
    /** That noise's autocorrelation, with its middle moved to 0. */
    public final double[] noiseCorrelation;

    /** For samples as they came. */
    public static AnalyticDesign beforeTuning() {
        return CACHE.get(new Band(0, 0.5, 1));
    }

    /**
     * For tuned and decimated samples, where the transitions are narrower by the factor.
     *
     * @param tunedCycles per input sample
     * @return null where the decimator has left nothing but positive frequencies
     */
    public static @Nullable AnalyticDesign afterDecimation(double tunedCycles, int factor) {
        double low = -tunedCycles * factor;
        double high = (0.5 - tunedCycles) * factor;
        boolean lowShows = low > -DecimatorDesign.STOP_CYCLES;
        boolean highShows = high < DecimatorDesign.STOP_CYCLES;
        if (!lowShows && !highShows) {
            return null;
        }
        // What lies past one edge also folds into the far end of the output band.
        double unfolded = 1 - DecimatorDesign.STOP_CYCLES;
        return CACHE.get(new Band(
                highShows ? Math.max(low, -unfolded) : low, lowShows ? Math.min(high, unfolded) : high, factor));
    }

    private AnalyticDesign(Band band) {
        double cutoff = (band.high - band.low - TRANSITION_CYCLES) / 2;
        long middle = Phasor.phaseOf((band.low + band.high) / 2);
        Phasor phasor = new Phasor();
        for (int m = 0; m <= DELAY; m++) {
            double tap = 2 * Kaiser.lowPass(m, DELAY, cutoff, REJECTION_DB);
            phasor.set(middle * m);
            tapsRe[m] = Math.abs(phasor.cos) < ROUNDING ? 0 : tap * phasor.cos;
            tapsIm[m] = Math.abs(phasor.sin) < ROUNDING ? 0 : tap * phasor.sin;
        }
        alternates = IntStream.rangeClosed(1, DELAY).allMatch(m -> (m % 2 == 0 ? tapsIm : tapsRe)[m] == 0);
        double[] input = band.decimated == 1 ? new double[] {1} : DecimatorDesign.of(band.decimated).noiseCorrelation;
        double[] spectrum = noiseSpectrum(input);
        noiseCenterCycles = StrictMath.atan2(moment(spectrum, 1, 0.25), moment(spectrum, 1, 0)) / (2 * Math.PI);
        double[] correlation = new double[2 * DELAY];
        double power = moment(spectrum, 0, 0);
        int length = 0;
        for (int lag = 0; lag < correlation.length; lag++) {
            correlation[lag] = moment(spectrum, lag, lag * noiseCenterCycles) / power;
            length = Math.abs(correlation[lag]) > NEGLIGIBLE_CORRELATION ? lag + 1 : length;
        }
        noiseCorrelation = Arrays.copyOf(correlation, length);
    }

    /** On a grid fine enough that the correlation does not wrap around. */
    private double[] noiseSpectrum(double[] inputCorrelation) {
        double[] spectrum = new double[4 * (DELAY + 1)];
        Phasor phasor = new Phasor();
        for (int bin = 0; bin < spectrum.length; bin++) {
            long step = Phasor.phaseOf((double) bin / spectrum.length);
            double gain = tapsRe[0];
            double input = 1;
            for (int m = 1; m <= DELAY; m++) {
                phasor.set(step * m);
                gain += 2 * (tapsRe[m] * phasor.cos + tapsIm[m] * phasor.sin);
                input += m < inputCorrelation.length ? 2 * inputCorrelation[m] * phasor.cos : 0;
            }
            spectrum[bin] = gain * gain * input;
        }
        return spectrum;
    }

    /** The sum of spectrum(f) cos 2π(f lag - backCycles). */
    private static double moment(double[] spectrum, int lag, double backCycles) {
        Phasor phasor = new Phasor();
        long step = Phasor.phaseOf((double) lag / spectrum.length);
        long back = Phasor.phaseOf(backCycles);
        double sum = 0;
        for (int bin = 0; bin < spectrum.length; bin++) {
            sum += spectrum[bin] * phasor.set(step * bin - back).cos;
        }
        return sum;
    }
}
