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
    /** Of the first half of the unit circle, in {@code size} steps to the turn. */
    private final double[] cos;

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
        Phasor phasor = new Phasor();
        for (int i = 0; i < size / 2; i++) {
            phasor.set(Phasor.phaseOf(-(double) i / size));
            cos[i] = phasor.cos;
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

    /** Adds each bin's squared magnitude to {@code power}, and spoils the samples. */
    public void addPower(double[] re, double[] im, double[] power) {
        forward(re, im);
        for (int i = 0; i < size; i++) {
            power[i] += re[i] * re[i] + im[i] * im[i];
        }
    }
}
