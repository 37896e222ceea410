package io.freqtrack.dsp.find.bank;

import io.freqtrack.dsp.math.Fft;
import io.freqtrack.dsp.math.FloatFft;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Arrays;

/** Collects samples into overlapping frames, and transforms each. */
public final class Frames {
    /** Larger samples are clipped, so that their powers fit a float. */
    private static final float LARGEST = 0x1p50f;

    private final int size;
    private final int overlap;
    private final boolean real;
    private final float[] re;
    private final float[] im;
    private int filled;

    public Frames(int size, int overlap, boolean real) {
        this.size = size;
        this.overlap = overlap;
        this.real = real;
        re = new float[size];
        im = new float[size];
    }

    /** Takes samples until the frame is full, and returns how many. */
    public int add(double[] samplesRe, double[] samplesIm, int from, int to) {
        int count = Math.min(to - from, size - filled);
        narrow(samplesRe, from, re, count);
        if (!real) {
            narrow(samplesIm, from, im, count);
        }
        filled += count;
        return count;
    }

    public int filled() {
        return filled;
    }

    public boolean isFull() {
        return filled == size;
    }

    /**
     * Transforms the frame, with zeros for what it lacks, and begins the next.
     *
     * @param tapered whether its outer ends are faded out. The step where they meet spreads each signal over the band,
     *     which a linear filter undoes and a {@link PowerLaw} does not
     */
    public Bins transform(boolean tapered) {
        Arrays.fill(re, filled, size, 0);
        Arrays.fill(im, filled, size, 0);
        Bins bins = Bins.ofThisThread(size, real);
        if (tapered) {
            FloatFft.of(size).forward(taper(re, bins.re), taper(im, bins.im), bins.re, bins.im);
        } else {
            FloatFft.of(size).forward(re, im, bins.re, bins.im);
        }
        System.arraycopy(re, size - overlap, re, 0, overlap);
        System.arraycopy(im, size - overlap, im, 0, overlap);
        filled = overlap;
        return bins;
    }

    public void reset() {
        filled = 0;
    }

    public long stateBytes() {
        return 2L * size * Float.BYTES;
    }

    private float[] taper(float[] samples, float[] copy) {
        System.arraycopy(samples, 0, copy, 0, size);
        Fft ramps = Fft.of(size / 8);
        for (int i = 0; i < size / 16; i++) {
            copy[i] *= (float) ramps.hann(i);
            copy[size - 1 - i] *= (float) ramps.hann(i + 1);
        }
        return copy;
    }

    private void narrow(double[] samples, int from, float[] to, int count) {
        int at = filled;
        for (int i = 0; i < count; i++) {
            float sample = (float) samples[from + i];
            to[at + i] = Math.abs(sample) < LARGEST ? sample : Math.copySign(LARGEST, sample);
        }
    }

    public void save(StateWriter out) {
        out.putInt(filled);
        out.putFloats(re, 0, filled);
        out.putFloats(im, 0, real ? 0 : filled);
    }

    public void restore(StateReader in) {
        filled = in.getInt();
        in.getFloats(re, 0, filled);
        in.getFloats(im, 0, real ? 0 : filled);
    }
}
