package io.freqtrack.channel.reading;

import io.freqtrack.dsp.measure.NoiseCorrelation;
import io.freqtrack.dsp.reading.NoiseMeter;
import io.freqtrack.dsp.reading.WindowMeter;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/** The window that a signal's samples are in. */
final class OpenWindow {
    final WindowMeter meter;

    private final ReportedMeans reported = new ReportedMeans();

    private long streamId;
    private long givenSamples;
    /** Whether the front end has given samples all the time since the window's start. */
    private boolean unbroken;

    OpenWindow(double windowSamples, boolean fromItsStart) {
        meter = new WindowMeter(windowSamples);
        unbroken = fromItsStart;
    }

    void count(int samples, ReadingContext context) {
        givenSamples += samples;
        if (context.noise() == null) {
            reported.add(samples, context);
        }
        streamId = context.stream().streamId();
    }

    void breakOff() {
        unbroken = false;
    }

    /** @param toItsEnd whether the samples went on past the window's end */
    WindowReading close(
            long window, boolean toItsEnd, double counterCycles, NoiseMeter noiseMeter, ReadingContext context) {
        NoiseCorrelation shape = context.noise();
        double bandwidthHz = shape == null ? reported.bandwidthHz() : context.bandwidthHz();
        // The noise's density over that of white noise of the same power, in the passband and at the signal.
        double passband = context.outputRateHz() / bandwidthHz;
        double density = shape != null && isPlaced(context) ? shape.density(meter.bandCycles()) : passband;
        return new WindowReading(
                window,
                streamId,
                bandwidthHz,
                unbroken && toItsEnd ? 1 : Math.min(1, (double) givenSamples / context.windowSamples()),
                counterCycles,
                meter.fit(Math.max(1, density), reported.cn0Hz() / context.outputRateHz()),
                shape == null
                        ? reported.strength()
                        : Strength.of(meter, noiseMeter, shape, density / passband, context),
                meter.isFlipping(),
                meter.isNoise());
    }

    /** Whether the samples' own frequency says where in the filter's band the signal lies. */
    private boolean isPlaced(ReadingContext context) {
        return meter.hasCarrier()
                && !context.bandMoves()
                && context.settings().frontEnd().phaseOrder() == 1;
    }

    void save(StateWriter out) {
        meter.save(out.putBoolean(unbroken).putLong(streamId).putLong(givenSamples));
        reported.save(out);
    }

    static OpenWindow restore(StateReader in, double windowSamples) {
        OpenWindow open = new OpenWindow(windowSamples, in.getBoolean());
        open.streamId = in.getLong();
        open.givenSamples = in.getLong();
        open.meter.restore(in);
        open.reported.restore(in);
        return open;
    }
}
