package io.freqtrack.channel.reading;

import io.freqtrack.dsp.measure.NoiseCorrelation;
import io.freqtrack.dsp.reading.NoiseMeter;
import io.freqtrack.dsp.reading.PhaseSteps;
import io.freqtrack.dsp.reading.PhaseUnwrapper;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Measures one signal's samples, window by window, and hands each finished window to its estimators. A window is
 * finished by the first sample after it, which gives the phase at the edge between the two.
 */
public final class SignalReadings {
    /** About how much of the heap it takes. */
    public static final int STATE_BYTES = 2800;

    public static final long ANY_WINDOW = Long.MIN_VALUE;

    /** Where the filter for real samples has the middle of its band. */
    private static final double ANALYTIC_CENTER_CYCLES = 0.25;

    private final double windowSamples;
    private final PhaseUnwrapper unwrapper = new PhaseUnwrapper();
    private final NoiseMeter noise;

    /** The open window's number, or else the lowest that may open: jitter must not reopen one that was closed. */
    private long window;

    private @Nullable OpenWindow open;
    /** Whether the next sample follows the last, and whether its phase does too. */
    private boolean running;

    private boolean measuring;

    /** Samples before the window {@code first} give no reading. */
    public SignalReadings(long first, ReadingContext context) {
        this(first, context.windowSamples());
    }

    private SignalReadings(long first, double windowSamples) {
        this.windowSamples = windowSamples;
        noise = new NoiseMeter(windowSamples);
        window = first;
    }

    /** Takes samples of one window and one kind, and leaves their steps in the thread's {@link PhaseSteps}. */
    public void take(Samples samples, List<EstimatorReadings> estimators, ReadingContext context) {
        PhaseSteps steps = PhaseSteps.ofThisThread();
        int count = samples.count();
        boolean measured = samples.kind() == SampleKind.MEASURED;
        if (measured) {
            unwrapper.process(samples.re(), samples.im(), samples.tunedCycles(), count, steps);
        } else {
            steps.skip(count);
            stopMeasuring();
            if (samples.kind() == SampleKind.UNSETTLED) {
                unwrapper.distrust();
            }
        }
        enterWindow(samples, steps, estimators, context);
        if (open != null) {
            open.count(count, context);
            if (measured) {
                open.meter.add(steps, count);
            } else if (samples.kind() == SampleKind.BRIDGED) {
                open.meter.addPower(samples.re(), samples.im(), count);
            }
        }
        NoiseCorrelation shape = context.noise();
        if (measured && shape != null && context.settings().frontEnd().phaseOrder() == 1) {
            if (context.bandMoves()) {
                noise.add(
                        samples.re(),
                        samples.im(),
                        samples.tunedCycles(),
                        count,
                        shape.centeredOn(ANALYTIC_CENTER_CYCLES),
                        steps);
            } else {
                noise.add(samples.re(), samples.im(), null, count, shape, steps);
            }
        }
        running = true;
        measuring = measured;
    }

    /** The next sample does not follow the last. */
    public void breakOff() {
        running = false;
        stopMeasuring();
        if (open != null) {
            open.breakOff();
        }
    }

    /** Closes the open window if the samples still to come, which lie from an index on, are past it. */
    public void closeIfOver(long earliestIndex, List<EstimatorReadings> estimators, ReadingContext context) {
        if (open != null && context.windowAt(earliestIndex, 0) > window) {
            close(false, Double.NaN, estimators, context);
        }
    }

    /** Closes the open window before its time, and returns the first that has had no reading. */
    public long closeEarly(List<EstimatorReadings> estimators, ReadingContext context) {
        close(false, Double.NaN, estimators, context);
        return window;
    }

    public void save(StateWriter out) {
        out.putLong(window).putDouble(windowSamples).putBoolean(running).putBoolean(measuring);
        unwrapper.save(out);
        noise.save(out);
        out.putBoolean(open != null);
        if (open != null) {
            open.save(out);
        }
    }

    public static SignalReadings restore(StateReader in) {
        SignalReadings readings = new SignalReadings(in.getLong(), in.getDouble());
        readings.running = in.getBoolean();
        readings.measuring = in.getBoolean();
        readings.unwrapper.restore(in);
        readings.noise.restore(in);
        readings.open = in.getBoolean() ? OpenWindow.restore(in, readings.windowSamples) : null;
        return readings;
    }

    private void enterWindow(
            Samples samples, PhaseSteps steps, List<EstimatorReadings> estimators, ReadingContext context) {
        long number = context.windowAt(samples.index(), samples.rest());
        boolean crossed = open != null && number > window;
        if (open != null && crossed) {
            // A clock that jumps ahead can put the edge before the last sample. Both windows then take that sample for
            // it.
            double share = Math.min(1, context.samplesInto(window + 1, samples.index(), samples.rest()));
            close(running, open.meter.counterCycles(steps, share), estimators, context);
        }
        boolean measured = samples.kind() == SampleKind.MEASURED;
        if (open == null && number >= window) {
            window = number;
            double into = context.samplesInto(window, samples.index(), samples.rest());
            boolean fromItsStart = into == 0 || (running && (crossed || into <= 1));
            open = new OpenWindow(windowSamples, fromItsStart);
            open.meter.beginRun(into - windowSamples / 2);
            if (fromItsStart && measured) {
                open.meter.startCounter(steps, Math.min(1, into));
            }
        } else if (open != null && !measuring && measured) {
            open.meter.beginRun(context.samplesInto(window, samples.index(), samples.rest()) - windowSamples / 2);
        }
    }

    private void stopMeasuring() {
        measuring = false;
        unwrapper.breakOff();
        noise.breakOff();
    }

    private void close(
            boolean toItsEnd, double counterCycles, List<EstimatorReadings> estimators, ReadingContext context) {
        if (open != null) {
            WindowReading reading = open.close(window++, toItsEnd, counterCycles, noise, context);
            open = null;
            estimators.forEach(estimator -> estimator.add(reading, context));
        }
    }
}
