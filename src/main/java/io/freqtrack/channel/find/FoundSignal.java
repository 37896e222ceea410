package io.freqtrack.channel.find;

import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.settings.SignalSettings;
import io.freqtrack.channel.signal.CallContext;
import io.freqtrack.channel.signal.EstimatorBank;
import io.freqtrack.channel.signal.InputContext;
import io.freqtrack.channel.signal.Passband;
import io.freqtrack.dsp.find.Strength;
import io.freqtrack.dsp.measure.NoiseCorrelation;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A signal that was found: its name and its estimators, which last through the runs in which a loop holds it. */
final class FoundSignal implements Passband {
    /** The run of a signal that has gone, and is remembered in case it returns. */
    static final long AWAY = -1;

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    final SignalSettings settings;
    final EstimatorBank estimators;
    long run = AWAY;
    /** While it is away, where it was last; while it runs, where it began. */
    Heading heading;
    /** The index that its next sample describes, if the run goes on. */
    long nextIndex;
    /** Whether it was the stream that broke off, so that missing samples are this signal's loss too. */
    boolean interrupted;

    /** Of the samples that the estimators are being given. It is no part of the state. */
    private Strength strength = Strength.UNKNOWN;

    FoundSignal(String input, SignalSettings settings, Heading heading) {
        this.settings = settings;
        this.heading = heading;
        estimators = new EstimatorBank(settings.channelOn(input), settings, StartCause.START);
    }

    /** As in {@code 20260301T120004Z_437012345Hz}: the second in UTC, and the absolute frequency then. */
    static String nameAt(long nanos, double hz) {
        return TIME.format(Instant.ofEpochSecond(Math.floorDiv(nanos, 1_000_000_000L))) + "_" + Math.round(hz) + "Hz";
    }

    boolean isAway() {
        return run == AWAY;
    }

    /** @param rest the fraction of an input sample by which the run's first sample follows the heading's index */
    void open(long newRun, Heading first, double rest) {
        run = newRun;
        heading = first;
        nextIndex = first.index();
        interrupted = false;
        estimators.open(first.index(), rest, 0, settings.frontEnd().decimate());
    }

    void take(double[] re, double[] im, double[] tunedCycles, int count, Strength now, InputContext input) {
        strength = now;
        estimators.take(re, im, tunedCycles, count, false, context(input));
        strength = Strength.UNKNOWN;
        nextIndex += (long) count * settings.frontEnd().decimate();
    }

    /** @param streamCause why the stream broke off; null where it is the signal that went */
    void close(Heading last, @Nullable StartCause streamCause, InputContext input) {
        run = AWAY;
        heading = last;
        interrupted = streamCause != null;
        estimators.stop(streamCause == null ? StartCause.SQUELCH : streamCause, context(input));
    }

    CallContext context(InputContext input) {
        return new CallContext(settings, this, input);
    }

    @Override
    public double tunedCycles() {
        return 0;
    }

    @Override
    public @Nullable NoiseCorrelation noise() {
        return null;
    }

    @Override
    public double signalPower() {
        return strength.power();
    }

    @Override
    public double noiseDensity() {
        return strength.noiseDensity();
    }

    @Override
    public double bandwidthHz() {
        return strength.bandwidthHz();
    }

    void save(StateWriter out) {
        heading.save(out.putString(settings.name()));
        estimators.save(out.putLong(run).putLong(nextIndex).putBoolean(interrupted));
    }

    static FoundSignal restore(StateReader in, String input, SignalSettings template) {
        FoundSignal signal = new FoundSignal(input, template.withName(in.getString()), Heading.restore(in));
        signal.run = in.getLong();
        signal.nextIndex = in.getLong();
        signal.interrupted = in.getBoolean();
        signal.estimators.restore(in);
        return signal;
    }
}
