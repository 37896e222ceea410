package io.freqtrack.dsp.find.bank;

/**
 * The spectrum of one frame, with no window. A bin's number is its frequency, and is taken modulo the size. It is lent
 * until its thread transforms the next frame.
 */
public final class Bins {
    private static final ThreadLocal<Bins> OF_THREAD = ThreadLocal.withInitial(Bins::new);

    private static final int STRETCH = 1036;

    private final float[] before = new float[STRETCH];
    private final float[] after = new float[STRETCH];
    private final float[] windowedRe = new float[STRETCH];
    private final float[] windowedIm = new float[STRETCH];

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
        for (int done = 0; done < count; done += STRETCH) {
            int part = Math.min(STRETCH, count - done);
            window(re, first + done, part, windowedRe);
            window(im, first + done, part, windowedIm);
            addSquares(windowedRe, windowedIm, part);
            System.arraycopy(windowedRe, 0, powers, offset + done, part);
        }
    }

    /** On copies, because HotSpot vectorises only loops whose arrays share one index. */
    private void window(float[] part, int first, int count, float[] windowed) {
        copy(part, first - 1, count, before);
        copy(part, first, count, windowed);
        copy(part, first + 1, count, after);
        convolve(before, windowed, after, count, scale / 2);
    }

    private void copy(float[] part, int first, int count, float[] to) {
        for (int done = 0; done < count; ) {
            int from = (first + done) & (size - 1);
            int run = Math.min(count - done, size - from);
            System.arraycopy(part, from, to, done, run);
            done += run;
        }
    }

    private static void convolve(float[] before, float[] here, float[] after, int count, float gain) {
        for (int i = 0; i < count; i++) {
            here[i] = (here[i] - before[i] + (here[i] - after[i])) * gain;
        }
    }

    private static void addSquares(float[] x, float[] y, int count) {
        for (int i = 0; i < count; i++) {
            x[i] = x[i] * x[i] + y[i] * y[i];
        }
    }
}
