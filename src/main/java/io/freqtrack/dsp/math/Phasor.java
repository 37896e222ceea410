package io.freqtrack.dsp.math;

/**
 * A point on the unit circle, from a phase in units of 2^-64 turn. Such a phase wraps by overflow, so it stays exact
 * however long it accumulates. A table and a short series give the same bits on every machine, within 4e-16.
 */
public final class Phasor {
    private static final int TABLE_BITS = 8;
    private static final int FINE_BITS = Long.SIZE - TABLE_BITS;
    private static final double RADIANS_PER_UNIT = 2 * Math.PI * 0x1p-64;
    private static final double[] COS = new double[1 << TABLE_BITS];
    private static final double[] SIN = new double[1 << TABLE_BITS];

    static {
        for (int i = 0; i < COS.length; i++) {
            double radians = ((long) i << FINE_BITS) * RADIANS_PER_UNIT;
            COS[i] = StrictMath.cos(radians);
            SIN[i] = StrictMath.sin(radians);
        }
    }

    public double cos;
    public double sin;

    /** The phase of so many turns. */
    public static long phaseOf(double cycles) {
        return (long) ((cycles - Math.rint(cycles)) * 0x1p64);
    }

    public Phasor set(long phase) {
        int coarse = (int) ((phase + (1L << (FINE_BITS - 1))) >>> FINE_BITS);
        double x = (phase - ((long) coarse << FINE_BITS)) * RADIANS_PER_UNIT;
        double x2 = x * x;
        double fineCos = 1 + x2 * (-1.0 / 2 + x2 * (1.0 / 24 - x2 * (1.0 / 720)));
        double fineSin = x + x * x2 * (-1.0 / 6 + x2 * (1.0 / 120));
        cos = COS[coarse] * fineCos - SIN[coarse] * fineSin;
        sin = SIN[coarse] * fineCos + COS[coarse] * fineSin;
        return this;
    }
}
