package io.freqtrack.dsp.frontend;

import io.freqtrack.dsp.math.Chunk;

/** Multiplies each sample's phase by 2 or 4 and keeps its magnitude, which strips BPSK or QPSK of its modulation. */
final class PhaseMultiplier implements SignalSink {
    private static final ThreadLocal<double[]> STEPS = ThreadLocal.withInitial(Chunk::newArray);

    private final int order;
    private final boolean autoTuned;
    private SignalSink next = this;

    PhaseMultiplier(int order, boolean autoTuned) {
        this.order = order;
        this.autoTuned = autoTuned;
    }

    PhaseMultiplier into(SignalSink sink) {
        next = sink;
        return this;
    }

    @Override
    public void open(double position, long unsettled) {
        next.open(position, unsettled);
    }

    @Override
    public void samples(double[] re, double[] im, double[] tunedCycles, int count) {
        double[] steps = STEPS.get();
        for (int i = 0; i < count; i++) {
            double magnitude = Math.sqrt(re[i] * re[i] + im[i] * im[i]);
            for (int power = 1; power < order && magnitude > 0; power *= 2) {
                double x = re[i];
                double y = im[i];
                re[i] = (x * x - y * y) / magnitude;
                im[i] = 2 * x * y / magnitude;
            }
            steps[i] = autoTuned ? order * tunedCycles[i] : 0;
        }
        next.samples(re, im, steps, count);
    }

    @Override
    public void close() {
        next.close();
    }
}
