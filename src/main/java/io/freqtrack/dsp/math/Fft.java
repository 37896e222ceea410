package io.freqtrack.dsp.math;

/** A radix-2 Fourier transform that allocates nothing and gives the same bits on every machine. */
public final class Fft {
    private static final BoundedCache<Integer, Fft> CACHE = new BoundedCache<>(8, Fft::new);

    private final int size;
    /** The twiddles of the pass whose butterflies span h samples begin at index h. */
    private final double[] cos;

    private final double[] sin;

    /** The transform of a size that is a power of two. */
    public static Fft of(int size) {
        return CACHE.get(size);
    }

    private Fft(int size) {
        this.size = size;
        cos = new double[size];
        sin = new double[size];
        Phasor phasor = new Phasor();
        for (int half = 1; half < size; half *= 2) {
            for (int i = 0; i < half; i++) {
                phasor.set(Phasor.phaseOf(-0.5 * i / half));
                cos[half + i] = phasor.cos;
                sin[half + i] = phasor.sin;
            }
        }
    }

    /** The Hann window at sample n. */
    public double hann(int n) {
        int half = size / 2;
        return n < half ? 0.5 - 0.5 * cos[half + n] : 0.5 + 0.5 * cos[n];
    }

    /** Adds each bin's squared magnitude to {@code power}, and spoils the samples. */
    public void addPower(double[] re, double[] im, double[] power) {
        for (int half = size / 2; half >= 1; half /= 2) {
            for (int start = 0; start < size; start += 2 * half) {
                butterflies(re, im, start, half);
            }
        }
        int shift = Integer.numberOfLeadingZeros(size) + 1;
        for (int i = 0; i < size; i++) {
            power[Integer.reverse(i) >>> shift] += re[i] * re[i] + im[i] * im[i];
        }
    }

    private void butterflies(double[] re, double[] im, int start, int half) {
        for (int i = 0; i < half; i++) {
            int a = start + i;
            int b = a + half;
            double x = re[a] - re[b];
            double y = im[a] - im[b];
            re[a] += re[b];
            im[a] += im[b];
            re[b] = x * cos[half + i] - y * sin[half + i];
            im[b] = x * sin[half + i] + y * cos[half + i];
        }
    }
}
