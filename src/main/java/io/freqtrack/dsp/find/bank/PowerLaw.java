package io.freqtrack.dsp.find.bank;

import io.freqtrack.dsp.math.Fft;
import java.util.Arrays;

/**
 * Filters a part of a frame and multiplies its phase by 2 or 4, which gives BPSK or QPSK a carrier at that multiple of
 * its frequency. Magnitudes stay as they are, so strengths keep their units.
 */
public final class PowerLaw {
    private final int order;
    private final int width;
    private final Fft fft;
    private final double[] gains;
    private final double[] re;
    private final double[] im;
    private final Bins raised = new Bins();

    /** @param width of the filter in bins, a power of two from 64 on; the middle half of it is flat */
    public PowerLaw(int order, int width) {
        this.order = order;
        this.width = width;
        fft = Fft.of(width * order / 2);
        gains = new double[width / 2 + 1];
        Arrays.setAll(gains, i -> i <= width / 4 ? 1 : StrictMath.sin(2 * Math.PI * i / width));
        re = new double[fft.size()];
        im = new double[fft.size()];
        raised.resize(fft.size(), false);
    }

    public int width() {
        return width;
    }

    /** The spectrum around {@code order · centerBin}, lent until the next call. */
    public Bins raise(Bins bins, int centerBin) {
        int size = fft.size();
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
        // A real signal's mirror image would beat with it.
        int lowest = Math.max(centerBin - width / 2 + 1, bins.real ? 1 : Integer.MIN_VALUE);
        int highest = Math.min(centerBin + width / 2, bins.real ? bins.size / 2 : Integer.MAX_VALUE) - 1;
        for (int bin = lowest; bin <= highest; bin++) {
            double gain = gains[Math.abs(bin - centerBin)] * bins.scale;
            re[bin & (size - 1)] = gain * bins.re[bin & (bins.size - 1)];
            im[bin & (size - 1)] = gain * bins.im[bin & (bins.size - 1)];
        }
        fft.inverse(re, im);
        for (int times = 1; times < order; times *= 2) {
            doublePhases(size);
        }
        fft.forward(re, im);
        for (int i = 0; i < size; i++) {
            raised.re[i] = (float) re[i];
            raised.im[i] = (float) im[i];
        }
        return raised;
    }

    /** Writes the Hann powers of the raised bins from {@code order · firstBin} on, for {@code count} of the frame's. */
    public void hannPowers(Bins bins, int firstBin, int count, float[] powers) {
        int step = width / 4;
        for (int done = 0; done < count; done += step) {
            int part = Math.min(step, count - done);
            raise(bins, firstBin + done + part / 2)
                    .hannPowers(order * (firstBin + done), order * part, powers, order * done);
        }
    }

    private void doublePhases(int size) {
        for (int i = 0; i < size; i++) {
            double x = re[i];
            double y = im[i];
            double inverse = 1 / Math.sqrt(x * x + y * y + Double.MIN_NORMAL);
            re[i] = (x * x - y * y) * inverse;
            im[i] = 2 * x * y * inverse;
        }
    }
}
