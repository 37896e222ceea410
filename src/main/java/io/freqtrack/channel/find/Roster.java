package io.freqtrack.channel.find;

import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.settings.SignalSettings;
import io.freqtrack.channel.signal.EstimatorBank;
import io.freqtrack.channel.signal.InputContext;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The found signals of one channel, on the air or away: names new ones, and knows one that returns. */
final class Roster {
    /** So many signals are remembered for each that may run, and no fewer than the least. */
    private static final int KEPT_FOR_EACH = 3;

    private static final int LEAST_KEPT = 64;
    private static final int SIGNAL_BYTES = 300;

    final List<FoundSignal> all = new ArrayList<>();
    private final String channel;
    private final SignalSettings template;
    private final int mostKept;
    private final long holdForSamples;

    Roster(String channel, SignalSettings template, int most, long holdForSamples) {
        this.channel = channel;
        this.template = template;
        this.holdForSamples = holdForSamples;
        long affordable = Math.max(1, Limits.SIGNALS_STATE_BYTES / signalBytes());
        mostKept = (int) Math.min(affordable, Math.max(LEAST_KEPT, KEPT_FOR_EACH * most));
    }

    /** The signal that a carrier is the return of, or else a new one. Null where the budget has no room for that. */
    @Nullable
    FoundSignal signalFor(Heading first, InputContext input) {
        double rateHz = input.stream().rateHz();
        return away().filter(signal -> first.index() >= signal.nextIndex && !hasExpired(signal, first.index()))
                .filter(signal -> signal.heading.misfit(first, rateHz) < 1)
                .min(Comparator.comparingDouble(signal -> signal.heading.misfit(first, rateHz)))
                .orElseGet(() -> add(first, input));
    }

    /** Ends those that cannot return, given that no run will open before an index. */
    void expire(long earliestToOpen, InputContext input) {
        away().filter(signal -> hasExpired(signal, earliestToOpen)).toList().forEach(signal -> end(signal, input));
    }

    /** Ends the signal that has been away longest. False if all are on the air. */
    boolean endLongestAway(InputContext input) {
        FoundSignal oldest =
                away().min(Comparator.comparingLong(signal -> signal.nextIndex)).orElse(null);
        if (oldest != null) {
            end(oldest, input);
        }
        return oldest != null;
    }

    long stateBytes() {
        long bytes = all.size() * signalBytes();
        for (FoundSignal signal : all) {
            bytes += signal.estimators.backlogBytes();
        }
        return bytes;
    }

    private @Nullable FoundSignal add(Heading first, InputContext input) {
        boolean room = all.size() < mostKept && input.out().reserve(signalBytes());
        if (!room && !endLongestAway(input)) {
            return null;
        }
        String name = FoundSignal.nameAt(
                input.steadyClock().nanosAt(first.index(), 0), input.stream().centerHz() + first.hz());
        String unique = name;
        for (int number = 2; isTaken(unique); number++) {
            unique = name + "-" + number;
        }
        FoundSignal signal = new FoundSignal(channel, template.withName(unique), first);
        all.add(signal);
        input.out().found();
        return signal;
    }

    private void end(FoundSignal signal, InputContext input) {
        signal.estimators.closeWindows(signal.context(input));
        all.remove(signal);
    }

    private Stream<FoundSignal> away() {
        return all.stream().filter(FoundSignal::isAway);
    }

    private boolean hasExpired(FoundSignal signal, long index) {
        return index - signal.nextIndex > holdForSamples;
    }

    private boolean isTaken(String name) {
        return all.stream().anyMatch(signal -> signal.settings.name().equals(name));
    }

    private long signalBytes() {
        return SIGNAL_BYTES + EstimatorBank.initialBytes(template);
    }

    void save(StateWriter out) {
        out.putInt(all.size());
        all.forEach(signal -> signal.save(out));
    }

    void restore(StateReader in) {
        for (int left = in.getCount(); left > 0; left--) {
            all.add(FoundSignal.restore(in, channel, template));
        }
    }
}
