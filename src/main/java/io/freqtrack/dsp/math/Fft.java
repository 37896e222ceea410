package io.freqtrack.dsp.math;

/**
 * Fourier transforms of a size that is a power of two, in place and unscaled. Threads may share one.
 *
 * <p>It is not a library's because output must be the same to the last bit on every machine, and libraries take their
 * twiddles from {@code Math.sin} or choose their arithmetic by processor.
 */
public final class Fft {
    private static final BoundedCache<Integer, Fft> CACHE = new BoundedCache<>(32, Fft::new);

    private final int size;
    private final Radix4Fft kernel;
    /** The first half of the unit circle, clockwise, in {@code size} steps to the turn. */
    private final double[] cos;

    private final double[] sin;

    public static Fft of(int size) {
        if (size < 1 || Integer.bitCount(size) != 1) {
            throw new IllegalArgumentException("size must be a power of two, got " + size);
        }
        return CACHE.get(size);
    }

    private Fft(int size) {
        this.size = size;
        kernel = new Radix4Fft(size);
        cos = new double[size / 2];
        sin = new double[size / 2];
        Phasor phasor = new Phasor();
        for (int i = 0; i < size / 2; i++) {
            phasor.set(Phasor.phaseOf(-(double) i / size));
            cos[i] = phasor.cos;
            sin[i] = phasor.sin;
        }
    }

    public int size() {
        return size;
    }

    /** The Hann window at sample n. */
    public double hann(int n) {
        int half = size / 2;
        return n < half ? 0.5 - 0.5 * cos[n] : 0.5 + 0.5 * cos[n - half];
    }

    /** Replaces the first {@code size} samples by {@code X[k] = Σ x[n]·exp(-2πikn/size)}. */
    public void forward(double[] re, double[] im) {
        kernel.transform(re, im, re, im);
    }

    /** The same into other arrays, which leaves the samples as they are. */
    public void forward(double[] re, double[] im, double[] outRe, double[] outIm) {
        kernel.transform(re, im, outRe, outIm);
    }

    /** Undoes {@link #forward}, but for a factor of {@code size}. */
    public void inverse(double[] re, double[] im) {
        kernel.transform(im, re, im, re);
    }

    /**
     * Writes the bins from 0 to {@code size / 2}, ends included, of at least two real samples, at about half the cost:
     * the even and odd samples go through one transform as real and imaginary parts.
     */
    public void forwardReal(double[] samples, double[] outRe, double[] outIm) {
        int half = size / 2;
        for (int i = 0; i < half; i++) {
            outRe[i] = samples[2 * i];
            outIm[i] = samples[2 * i + 1];
        }
        of(half).forward(outRe, outIm);
        outRe[half] = outRe[0];
        outIm[half] = outIm[0];
        for (int low = 0, high = half; low <= high; low++, high--) {
            double evenRe = 0.5 * (outRe[low] + outRe[high]);
            double evenIm = 0.5 * (outIm[low] - outIm[high]);
            double oddRe = 0.5 * (outIm[low] + outIm[high]);
            double oddIm = 0.5 * (outRe[high] - outRe[low]);
            double turnedRe = oddRe * cos[low] - oddIm * sin[low];
            double turnedIm = oddRe * sin[low] + oddIm * cos[low];
            outRe[low] = evenRe + turnedRe;
            outIm[low] = evenIm + turnedIm;
            outRe[high] = evenRe - turnedRe;
            outIm[high] = turnedIm - evenIm;
        }
    }

    /** Adds each bin's squared magnitude to {@code power}, and spoils the samples. */
    public void addPower(double[] re, double[] im, double[] power) {
        forward(re, im);
        for (int i = 0; i < size; i++) {
            power[i] += re[i] * re[i] + im[i] * im[i];
        }
    }
}
