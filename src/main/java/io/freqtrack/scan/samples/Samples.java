package io.freqtrack.scan.samples;

import io.freqtrack.dsp.frontend.FrontEnd;
import io.freqtrack.dsp.frontend.SignalSink;
import io.freqtrack.dsp.math.Chunk;
import java.util.Arrays;

/**
 * Evenly spaced samples in memory. Throughout the scan, a position counts the samples of the excerpt that is scanned, and
 * a frequency is in cycles per such sample.
 */
public final class Samples {
    /** Larger values are taken for damage, as those that are not finite are. */
    private static final double MAX_MAGNITUDE = 1e18;

    private final boolean real;
    private final double firstPosition;
    private final double step;
    private float[] re;
    private float[] im;
    private int count;

    /** @param step positions from one sample to the next */
    public Samples(boolean real, double firstPosition, double step, int capacity) {
        this.real = real;
        this.firstPosition = firstPosition;
        this.step = step;
        re = new float[capacity];
        im = new float[real ? 0 : capacity];
    }

    public void add(double[] moreRe, double[] moreIm, int more) {
        if (count + more > re.length) {
            re = Arrays.copyOf(re, Math.max(count + more, 2 * count));
            im = real ? im : Arrays.copyOf(im, re.length);
        }
        store(moreRe, re, more);
        if (!real) {
            store(moreIm, im, more);
        }
        count += more;
    }

    private void store(double[] values, float[] into, int more) {
        for (int i = 0; i < more; i++) {
            into[count + i] = Math.abs(values[i]) < MAX_MAGNITUDE ? (float) values[i] : 0;
        }
    }

    public boolean isReal() {
        return real;
    }

    public int count() {
        return count;
    }

    public double step() {
        return step;
    }

    public double re(int index) {
        return re[index];
    }

    public double im(int index) {
        return real ? 0 : im[index];
    }

    public double power(int index) {
        return re(index) * re(index) + im(index) * im(index);
    }

    public double positionOf(double index) {
        return firstPosition + index * step;
    }

    /** The nearest index, from 0 to the count. */
    public int indexOf(double position) {
        return (int) Math.max(0, Math.min(count, Math.rint((position - firstPosition) / step)));
    }

    /** Those whose positions lie in a span. */
    public Samples during(Interval span) {
        int from = indexOf(span.from() + step / 2);
        int to = Math.max(from, indexOf(span.to()));
        if (from == 0 && to == count) {
            return this;
        }
        Samples part = new Samples(real, positionOf(from), step, 0);
        part.re = Arrays.copyOfRange(re, from, to);
        part.im = real ? im : Arrays.copyOfRange(im, from, to);
        part.count = to - from;
        return part;
    }

    /** Copies to the start of the arrays. */
    public void read(int from, int size, double[] outRe, double[] outIm) {
        for (int i = 0; i < size; i++) {
            outRe[i] = re[from + i];
        }
        if (real) {
            Arrays.fill(outIm, 0, size, 0);
        } else {
            for (int i = 0; i < size; i++) {
                outIm[i] = im[from + i];
            }
        }
    }

    /** Sends the samples from {@code from} up to {@code to} through a front end, as one whole stream. */
    public void feed(FrontEnd frontEnd, int from, int to, SignalSink sink) {
        double[] chunkRe = Chunk.newArray();
        double[] chunkIm = Chunk.newArray();
        for (int done = from; done < to; done += Chunk.SIZE) {
            int size = Math.min(Chunk.SIZE, to - done);
            read(done, size, chunkRe, chunkIm);
            frontEnd.process(chunkRe, chunkIm, size, sink);
        }
        frontEnd.drain(sink);
    }
}
