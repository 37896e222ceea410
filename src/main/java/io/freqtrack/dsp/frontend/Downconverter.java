package io.freqtrack.dsp.frontend;

import io.freqtrack.dsp.carrier.Candidate;
import io.freqtrack.dsp.carrier.CarrierLoop;
import io.freqtrack.dsp.ddc.AnalyticDesign;
import io.freqtrack.dsp.ddc.DecimatorDesign;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** Brings a followed signal to 0 Hz and to the output rate, by the route that suits its frequency. */
final class Downconverter implements SignalSink {
    enum Route {
        /** Complex samples, or the analytic signal of real ones, go to the loop. */
        COMPLEX,
        /** Real samples go to the loop, whose decimator rejects the mirror image. */
        REAL,
        /** The image would pass. A fixed tuner takes it out at the output rate, and the loop runs after that. */
        ANCHORED
    }

    /** How far from 0 Hz and half the rate a signal must be, in output rates, to start on the real route. */
    private static final double CLEAR_CYCLES = 0.75;
    /** How far a signal may move from its anchor, in output rates. */
    private static final double ANCHOR_REACH_CYCLES = 0.3;
    /** Anchors lie on a grid of this many to the output rate, so that they share their filters' designs. */
    private static final int ANCHOR_STEPS = 32;

    private final int factor;
    private final Route route;
    private final double anchorCycles;
    private final @Nullable FixedTuner anchor;
    private final CarrierLoop loop;
    private final CarrierLoop.Outputs outputs;
    private long taken;

    /** The route for real samples that skip the analytic filter at the input rate. */
    static Route routeOfReal(double cycles, int factor) {
        return Math.min(cycles, 0.5 - cycles) * factor >= CLEAR_CYCLES ? Route.REAL : Route.ANCHORED;
    }

    Downconverter(int factor, Route route, Candidate signal, CarrierLoop.Outputs outputs) {
        this.factor = factor;
        this.route = route;
        if (route == Route.ANCHORED) {
            double step = 1.0 / ANCHOR_STEPS / factor;
            anchorCycles = Math.rint(signal.cycles() / step) * step;
            anchor = new FixedTuner(anchorCycles, 1, factor, true, 0);
            loop = new CarrierLoop(1, (signal.cycles() - anchorCycles) * factor, signal.slope() * factor * factor);
            this.outputs = (re, im, tuned, faint) -> outputs.take(re, im, tuned + anchorCycles * factor, faint);
        } else {
            anchorCycles = 0;
            anchor = null;
            loop = new CarrierLoop(factor, signal.cycles(), signal.slope());
            this.outputs = route == Route.COMPLEX
                    ? outputs
                    // Half of a cosine's amplitude goes with its image.
                    : (re, im, tuned, faint) -> outputs.take(2 * re, 2 * im, tuned, faint);
        }
    }

    CarrierLoop loop() {
        return loop;
    }

    Route route() {
        return route;
    }

    /** The position of the first output, counted from the first input. */
    double firstPosition() {
        return anchor != null ? anchor.firstPosition() : factor - 1 - decimatorDelaySamples(factor);
    }

    static double decimatorDelaySamples(int factor) {
        return factor == 1 ? 0 : DecimatorDesign.of(factor).delaySamples();
    }

    /** What this route adds to the decimator's delay. */
    double extraDelaySamples() {
        return anchor == null ? 0 : (AnalyticDesign.DELAY + 1.0) * factor;
    }

    /** Where it is tuned, per input sample. */
    double cycles() {
        return anchor == null ? loop.cycles() : anchorCycles + loop.cycles() / factor;
    }

    /** As {@link CarrierLoop#guide}. */
    void guide(double advance, double sweep) {
        loop.guide(advance - anchorCycles * factor, sweep);
    }

    double power() {
        return loop.power() * (route == Route.REAL ? 4 : 1);
    }

    /** Whether the signal has moved to where this route cannot follow it. */
    boolean isOutOfReach() {
        return switch (route) {
            case COMPLEX -> false;
            case REAL -> Math.min(cycles(), 0.5 - cycles()) * factor < DecimatorDesign.STOP_CYCLES;
            case ANCHORED -> Math.abs(loop.cycles()) > ANCHOR_REACH_CYCLES;
        };
    }

    /** Takes the samples from {@code from} up to {@code to}, and spoils all before {@code to}. */
    void process(double[] re, double[] im, int from, int to) {
        if (anchor == null) {
            loop.process(re, im, from, to, outputs);
            return;
        }
        System.arraycopy(re, from, re, 0, to - from);
        System.arraycopy(im, from, im, 0, to - from);
        anchor.process(re, im, to - from, taken, this);
        taken += to - from;
    }

    @Override
    public void open(double position, long unsettled) {}

    @Override
    public void samples(double[] re, double[] im, double[] tunedCycles, int count) {
        loop.process(re, im, 0, count, outputs);
    }

    @Override
    public void close() {}

    /** What a new one must be made with, before it can restore the rest. */
    double anchorCycles() {
        return anchorCycles;
    }

    void save(StateWriter out) {
        if (anchor != null) {
            anchor.save(out.putLong(taken));
        }
        loop.save(out);
    }

    void restore(StateReader in) {
        if (anchor != null) {
            taken = in.getLong();
            anchor.restore(in);
        }
        loop.restore(in);
    }
}
