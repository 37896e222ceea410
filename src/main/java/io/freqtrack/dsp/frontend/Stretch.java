package io.freqtrack.dsp.frontend;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/** The last few samples of a signal, which tell its frequency at the edge of a pause. */
final class Stretch {
    static final int LENGTH = 16;

    private final double[] re = new double[LENGTH];
    private final double[] im = new double[LENGTH];
    private final double[] tuned = new double[LENGTH];
    private int next;
    private int size;

    int size() {
        return size;
    }

    void add(double sampleRe, double sampleIm, double tunedCycles) {
        re[next] = sampleRe;
        im[next] = sampleIm;
        tuned[next] = tunedCycles;
        next = (next + 1) & (LENGTH - 1);
        size = Math.min(LENGTH, size + 1);
    }

    void clear() {
        size = 0;
    }

    /** The oldest has the index 0. */
    double re(int index) {
        return re[slot(index)];
    }

    double im(int index) {
        return im[slot(index)];
    }

    double tunedCycles(int index) {
        return tuned[slot(index)];
    }

    private int slot(int index) {
        return (next - size + index) & (LENGTH - 1);
    }

    /** The mean phase step, the mixer's share included, of at least two samples. */
    double meanCycles() {
        return meanCyclesFrom(1);
    }

    /** The same of the last two. */
    double lastCycles() {
        return meanCyclesFrom(size - 1);
    }

    private double meanCyclesFrom(int first) {
        double productRe = 0;
        double productIm = 0;
        double mixer = 0;
        for (int i = first; i < size; i++) {
            productRe += re(i) * re(i - 1) + im(i) * im(i - 1);
            productIm += im(i) * re(i - 1) - re(i) * im(i - 1);
            mixer += tunedCycles(i);
        }
        return StrictMath.atan2(productIm, productRe) / (2 * Math.PI) + mixer / (size - first);
    }

    void save(StateWriter out) {
        out.putInt(size);
        for (int i = 0; i < size; i++) {
            out.putDouble(re(i)).putDouble(im(i)).putDouble(tunedCycles(i));
        }
    }

    void restore(StateReader in) {
        for (int left = in.getCount(); left > 0; left--) {
            add(in.getDouble(), in.getDouble(), in.getDouble());
        }
    }
}
