package io.freqtrack.channel.find;

import io.freqtrack.Text;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Rejection;
import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.data.StreamIdentity;
import io.freqtrack.channel.settings.FindSettings;
import io.freqtrack.channel.settings.SignalSettings;
import io.freqtrack.channel.signal.InputContext;
import io.freqtrack.channel.signal.SignalPlan;
import io.freqtrack.dsp.find.Finder;
import io.freqtrack.dsp.find.FinderSink;
import io.freqtrack.dsp.find.FinderSpec;
import io.freqtrack.dsp.find.Sighting;
import io.freqtrack.dsp.find.Strength;
import io.freqtrack.dsp.frontend.Band;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A rule's {@code find} on one stream: gives the band to a {@link Finder}, and each run that it opens to a signal. */
final class FoundSignals extends BandListener {
    private static final long NOT_RUNNING = -1;

    private final SignalSettings template;
    private final Finder finder;
    private final Roster roster;
    private final Map<Long, FoundSignal> byRun = new HashMap<>();
    /** The index of the first sample that the finder took since it was drained. */
    private long origin = NOT_RUNNING;

    FoundSignals(String channel, FindSettings settings, StreamIdentity stream) {
        super(settings.template().frontEnd(), stream);
        FrontEndSpec rule = settings.template().frontEnd();
        // To its estimators, a found signal is one that a loop has tuned.
        FrontEndSpec asTuned = FrontEndSpec.NONE
                .withAutoTune()
                .withDecimate(Finder.decimation(stream.rateHz()))
                .withPhaseOrder(rule.phaseOrder());
        template = settings.template().withFrontEnd(asTuned).at(stream.rateHz());
        finder = new Finder(specOf(settings, stream), stream.rateHz(), stream.real());
        roster = new Roster(
                channel, template, settings.most(), (long) (settings.holdForMillis() * stream.rateHz() / 1000));
    }

    private static FinderSpec specOf(FindSettings settings, StreamIdentity stream) {
        FrontEndSpec rule = settings.template().frontEnd();
        double highestHz = stream.rateHz() / 2;
        double lowestHz = stream.real() ? 0 : -highestHz;
        Band band = Objects.requireNonNullElseGet(rule.band(), () -> new Band(lowestHz, highestHz));
        if (band.highHz() <= lowestHz || band.lowHz() >= highestHz) {
            throw new IllegalArgumentException("band lies outside these samples', which is from " + Text.plain(lowestHz)
                    + " to " + Text.plain(highestHz) + " Hz; give offsets from the centre, and check the sample rate");
        }
        Double squelchDb = rule.squelchDb();
        double leastPower = squelchDb == null ? 0 : StrictMath.pow(10, squelchDb / 10);
        return new FinderSpec(
                settings.most(), rule.phaseOrder(), band.lowHz(), band.highHz(), leastPower, rule.removeDc());
    }

    @Override
    @Nullable
    Rejection check(Block block) {
        return new SignalPlan(template, corrector).check(block);
    }

    @Override
    void take(long first, double[] re, double[] im, int count, InputContext input) {
        if (origin == NOT_RUNNING) {
            origin = first;
        }
        finder.process(re, im, count, new Runs(input, null));
    }

    @Override
    void interrupt(StartCause nextCause, InputContext input) {
        if (origin != NOT_RUNNING) {
            finder.drain(new Runs(input, nextCause));
            origin = NOT_RUNNING;
        }
    }

    @Override
    public void miss(long from, long count, InputContext input) {
        // Else the end of the last block would decide which signals hear of it.
        roster.expire(from, input);
        for (FoundSignal signal : roster.all) {
            if (signal.interrupted) {
                signal.estimators.miss(from, count, signal.context(input));
            }
        }
    }

    @Override
    public void sendTracks(InputContext input) {
        roster.all.forEach(signal -> signal.estimators.sendTracks(signal.context(input)));
    }

    @Override
    public void endBlock(long earliestToCome, InputContext input) {
        long earliestToOpen = origin == NOT_RUNNING ? earliestToCome : origin + finder.earliestToOpen();
        for (FoundSignal signal : roster.all) {
            signal.estimators.endBlock(signal.isAway() ? earliestToOpen : signal.nextIndex, signal.context(input));
        }
        roster.expire(earliestToOpen, input);
    }

    @Override
    public void sendPartialWindows(InputContext input) {
        roster.all.forEach(signal -> signal.estimators.sendPartialWindows(signal.context(input)));
    }

    @Override
    public void closeWindows(InputContext input) {
        roster.all.forEach(signal -> signal.estimators.closeWindows(signal.context(input)));
    }

    @Override
    public long stateBytes() {
        return finder.stateBytes() + roster.stateBytes();
    }

    @Override
    void save(StateWriter out) {
        super.save(out);
        finder.save(out.putLong(origin));
        roster.save(out);
    }

    @Override
    void restore(StateReader in) {
        super.restore(in);
        origin = in.getLong();
        finder.restore(in);
        roster.restore(in);
        roster.all.stream().filter(signal -> !signal.isAway()).forEach(signal -> byRun.put(signal.run, signal));
    }

    private final class Runs implements FinderSink {
        private final InputContext input;
        private final @Nullable StartCause streamCause;

        Runs(InputContext input, @Nullable StartCause streamCause) {
            this.input = input;
            this.streamCause = streamCause;
        }

        @Override
        public boolean open(long run, Sighting first) {
            Heading heading = Heading.of(first, origin);
            FoundSignal signal = roster.signalFor(heading, input);
            if (signal != null) {
                signal.open(run, heading, first.position() % 1);
                byRun.put(run, signal);
            }
            return signal != null;
        }

        @Override
        public void samples(long run, double[] re, double[] im, double[] tunedCycles, int count, Strength strength) {
            Objects.requireNonNull(byRun.get(run)).take(re, im, tunedCycles, count, strength, input);
        }

        @Override
        public void close(long run, Sighting last) {
            Objects.requireNonNull(byRun.remove(run)).close(Heading.of(last, origin), streamCause, input);
        }

        @Override
        public void leftOut() {
            input.out().leftOut();
        }
    }
}
