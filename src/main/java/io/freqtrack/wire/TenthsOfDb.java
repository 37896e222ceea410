package io.freqtrack.wire;

/**
 * How a spectrum's levels are stored. Avro writes each such integer in at most two bytes, and unlike packed bytes they
 * are plain numbers to SQL and Python.
 */
public final class TenthsOfDb {
    private static final int LIMIT = 8191;

    private TenthsOfDb() {}

    /** The nearest tenths. A level that is no number counts as no power. */
    public static int[] of(float[] levelsDb) {
        int[] tenths = new int[levelsDb.length];
        for (int i = 0; i < tenths.length; i++) {
            float levelDb = levelsDb[i];
            tenths[i] = Float.isNaN(levelDb) ? -LIMIT : Math.max(-LIMIT, Math.min(LIMIT, Math.round(10 * levelDb)));
        }
        return tenths;
    }

    static float[] toDb(int[] tenths) {
        float[] levelsDb = new float[tenths.length];
        for (int i = 0; i < tenths.length; i++) {
            levelsDb[i] = tenths[i] / 10f;
        }
        return levelsDb;
    }
}
