package io.freqtrack.dsp.math;

/**
 * A radix-2 butterfly on whole rows: {@code a, b = a + w·b, a - w·b}. Three kinds keep HotSpot from inlining the loop
 * into its callers' loops, where it runs half as fast.
 */
@FunctionalInterface
interface RowButterfly {
    void apply(float[] aRe, float[] aIm, float[] bRe, float[] bIm, int length);

    /** For {@code w = exp(-πi·index/half)}. */
    static RowButterfly of(int index, int half) {
        if (index == 0) {
            return RowButterfly::unturned;
        }
        if (2 * index == half) {
            return RowButterfly::quarterTurned;
        }
        Phasor w = new Phasor().set(Phasor.phaseOf(-0.5 * index / half));
        float cos = (float) w.cos;
        float sin = (float) w.sin;
        return (aRe, aIm, bRe, bIm, length) -> {
            for (int i = 0; i < length; i++) {
                float x = bRe[i] * cos - bIm[i] * sin;
                float y = bRe[i] * sin + bIm[i] * cos;
                float u = aRe[i];
                float v = aIm[i];
                aRe[i] = u + x;
                aIm[i] = v + y;
                bRe[i] = u - x;
                bIm[i] = v - y;
            }
        };
    }

    private static void unturned(float[] aRe, float[] aIm, float[] bRe, float[] bIm, int length) {
        for (int i = 0; i < length; i++) {
            float x = bRe[i];
            float y = bIm[i];
            float u = aRe[i];
            float v = aIm[i];
            aRe[i] = u + x;
            aIm[i] = v + y;
            bRe[i] = u - x;
            bIm[i] = v - y;
        }
    }

    private static void quarterTurned(float[] aRe, float[] aIm, float[] bRe, float[] bIm, int length) {
        for (int i = 0; i < length; i++) {
            float x = bRe[i];
            float y = bIm[i];
            float u = aRe[i];
            float v = aIm[i];
            aRe[i] = u + y;
            aIm[i] = v - x;
            bRe[i] = u - y;
            bIm[i] = v + x;
        }
    }
}
