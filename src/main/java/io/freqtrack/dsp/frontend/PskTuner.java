package io.freqtrack.dsp.frontend;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/** A fixed tuning with a phase order. It has output where a {@link PhaseTracker} holds the raised signal's carrier. */
final class PskTuner implements Tuner, SignalSink {
    private final FixedTuner fixed;
    private final int factor;
    private final int order;
    private final LockTally tally;
    private RunWriter run;
    private PauseBridge bridge;
    private PhaseTracker tracker;

    PskTuner(FixedTuner fixed, int factor, int order, LockTally tally) {
        this.fixed = fixed;
        this.factor = factor;
        this.order = order;
        this.tally = tally;
        run = new RunWriter(factor);
        bridge = new PauseBridge(0, run);
        tracker = new PhaseTracker(order, bridge);
    }

    @Override
    public void process(double[] re, double[] im, int count, long first, SignalSink sink) {
        long written = run.written();
        run.into(sink);
        fixed.process(re, im, count, first, this);
        run.flush();
        tally.pass(count, LockTally.Cause.UNSTEADY);
        tally.lock((run.written() - written) * factor);
    }

    @Override
    public void open(double position, long unsettled) {
        run.start(position, unsettled, false);
    }

    @Override
    public void samples(double[] re, double[] im, double[] tunedCycles, int count) {
        for (int i = 0; i < count; i++) {
            boolean wasOpen = run.isOpen();
            tracker.take(re[i], im[i], 0, Grade.NONE);
            if (wasOpen && !run.isOpen()) {
                tally.end(true, false);
            }
        }
    }

    @Override
    public void close() {}

    @Override
    public void drain(SignalSink sink) {
        long written = run.written();
        run.into(sink);
        tracker.drain();
        bridge.drain();
        run.flush();
        tally.lock((run.written() - written) * factor);
    }

    @Override
    public void reset() {
        fixed.reset();
        run = new RunWriter(factor);
        bridge = new PauseBridge(0, run);
        tracker = new PhaseTracker(order, bridge);
    }

    @Override
    public double tunedCycles() {
        return fixed.tunedCycles();
    }

    @Override
    public double delaySamples() {
        return fixed.delaySamples() + (double) tracker.waiting() * factor;
    }

    @Override
    public long stateBytes() {
        return fixed.stateBytes() + PhaseTracker.stateBytes(order);
    }

    @Override
    public double[] noiseCorrelation() {
        return fixed.noiseCorrelation();
    }

    @Override
    public double noiseCenterCycles() {
        return fixed.noiseCenterCycles();
    }

    @Override
    public void save(StateWriter out) {
        fixed.save(out);
        tracker.save(out);
        bridge.save(out);
        run.save(out);
    }

    @Override
    public void restore(StateReader in) {
        reset();
        fixed.restore(in);
        tracker.restore(in);
        bridge.restore(in);
        run.restore(in);
    }
}
