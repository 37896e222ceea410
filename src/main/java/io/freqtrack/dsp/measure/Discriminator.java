package io.freqtrack.dsp.measure;

import io.freqtrack.dsp.kernel.Kernels;
import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** Forms the products {@code x[n]·x*[n-1]}. A zero has no angle, so the last product without one stands in. */
public final class Discriminator {
    // All are 0 where there is none.
    private double previousRe;
    private double previousIm;
    private double productRe;
    private double productIm;

    public void reset() {
        previousRe = previousIm = productRe = productIm = 0;
    }

    /**
     * Measures up to {@link Chunk#SIZE} samples. From the first product on, every sample gives one; so those that
     * come out belong to the last {@link Measurements#count()} samples.
     *
     * @param noZeros true where the caller already knows that none of the samples is a zero
     */
    public void measure(
            double[] re, double[] im, double @Nullable [] tunedCycles, int count, boolean noZeros, Measurements out) {
        if (noZeros) {
            out.grades.assumeOrdinary(count);
        } else {
            out.grades.grade(re, im, count);
        }
        Kernels.current().angles().products(re, im, count, out.re, out.im);
        out.re[0] = re[0] * previousRe + im[0] * previousIm;
        out.im[0] = im[0] * previousRe - re[0] * previousIm;
        int without = standIn(count, out);
        int products = count - without;
        if (without > 0) {
            System.arraycopy(out.re, without, out.re, 0, products);
            System.arraycopy(out.im, without, out.im, 0, products);
        }
        if (tunedCycles != null) {
            System.arraycopy(tunedCycles, without, out.tunedCycles, 0, products);
        }
        if (products > 0) {
            productRe = out.re[products - 1];
            productIm = out.im[products - 1];
        }
        boolean endsOrdinary = out.grades.nextAbnormal(count - 1) == count;
        previousRe = endsOrdinary ? re[count - 1] : 0;
        previousIm = endsOrdinary ? im[count - 1] : 0;
        out.filled(products);
    }

    /** Replaces each product that has a zero in it, and returns how many at the start have nothing to stand in. */
    private int standIn(int count, Measurements out) {
        int without = 0;
        int i = previousRe == 0 && previousIm == 0 ? 0 : out.grades.nextAbnormal(0);
        while (i < count) {
            out.re[i] = i == 0 ? productRe : out.re[i - 1];
            out.im[i] = i == 0 ? productIm : out.im[i - 1];
            if (out.re[i] == 0 && out.im[i] == 0) {
                without = i + 1;
            }
            i = Math.max(i + 1, out.grades.nextAbnormal(i));
        }
        return without;
    }

    public void save(StateWriter out) {
        out.putDouble(previousRe).putDouble(previousIm).putDouble(productRe).putDouble(productIm);
    }

    public void restore(StateReader in) {
        previousRe = in.getDouble();
        previousIm = in.getDouble();
        productRe = in.getDouble();
        productIm = in.getDouble();
    }
}
