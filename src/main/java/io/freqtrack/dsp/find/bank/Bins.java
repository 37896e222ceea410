package io.freqtrack.dsp.find.bank;

/**
 * The spectrum of one frame, with no window. A bin's number is its frequency, and is taken modulo the size. It is lent
 * until its thread transforms the next frame.
 */
public final class Bins {
    private static final ThreadLocal<Bins> OF_THREAD = ThreadLocal.withInitial(Bins::new);

    float[] re = new float[0];
    float[] im = new float[0];
    int size;
    /** Makes a bin the amplitude of a tone in it. */
    float scale;

    boolean real;

    Bins() {}

    static Bins ofThisThread(int size, boolean real) {
        return OF_THREAD.get().resize(size, real);
    }

    Bins resize(int newSize, boolean isReal) {
        if (re.length < newSize) {
            re = new float[newSize];
            im = new float[newSize];
        }
        size = newSize;
        real = isReal;
        scale = (real ? 2f : 1f) / size;
        return this;
    }

    /**
     * Writes the powers that {@code count} bins from {@code first} on would have under a Hann window, which is a
     * convolution with three taps. A tone in the middle of a bin shows its own power.
     */
    public void hannPowers(int first, int count, float[] powers, int offset) {
        int mask = size - 1;
        float half = scale / 2;
        float beforeRe = re[(first - 1) & mask];
        float beforeIm = im[(first - 1) & mask];
        float hereRe = re[first & mask];
        float hereIm = im[first & mask];
        for (int i = 0; i < count; i++) {
            float afterRe = re[(first + i + 1) & mask];
            float afterIm = im[(first + i + 1) & mask];
            float x = (hereRe - beforeRe + (hereRe - afterRe)) * half;
            float y = (hereIm - beforeIm + (hereIm - afterIm)) * half;
            powers[offset + i] = x * x + y * y;
            beforeRe = hereRe;
            beforeIm = hereIm;
            hereRe = afterRe;
            hereIm = afterIm;
        }
    }
}
