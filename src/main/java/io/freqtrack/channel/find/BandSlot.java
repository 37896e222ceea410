package io.freqtrack.channel.find;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Rejection;
import io.freqtrack.channel.data.StreamIdentity;
import io.freqtrack.channel.settings.FindSettings;
import io.freqtrack.channel.settings.SpectrumSettings;
import io.freqtrack.channel.signal.InputContext;
import io.freqtrack.channel.signal.SampleListener;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A rule's {@code find} or its {@code spectrum}: starts it for each stream, and skips it, with one dead letter under
 * {@code INPUT/KEY}, where it does not suit the stream or the budget.
 *
 * @param <S> its settings
 */
public final class BandSlot<S> {
    /** Stored by name. */
    private enum Status {
        /** It starts with the next block, if the rule has it. */
        DUE,
        RUNNING,
        /** Until the stream or its settings change. */
        SKIPPED,
        /** Until the budget has room for it. */
        OVER_BUDGET
    }

    private final String input;
    private final String key;
    private final BiFunction<S, StreamIdentity, BandListener> factory;
    private @Nullable S settings;
    private Status status = Status.DUE;
    private @Nullable BandListener listener;
    /** What the budget refused, so that asking again builds nothing. It is no part of the state. */
    private long refusedBytes;

    private BandSlot(
            String input, String key, @Nullable S settings, BiFunction<S, StreamIdentity, BandListener> factory) {
        this.input = input;
        this.key = key;
        this.settings = settings;
        this.factory = factory;
    }

    public static BandSlot<FindSettings> ofFind(String input, @Nullable FindSettings settings) {
        return new BandSlot<>(input, "find", settings, (find, stream) -> new FoundSignals(input, find, stream));
    }

    public static BandSlot<SpectrumSettings> ofSpectrum(String input, @Nullable SpectrumSettings settings) {
        return new BandSlot<>(input, "spectrum", settings, (spectrum, stream) -> new Spectra(input, spectrum, stream));
    }

    /** It, or nothing. */
    public Stream<SampleListener> running() {
        return Stream.ofNullable(listener);
    }

    /** Starts it if it is due, or skips it if the block does not suit it. True where that may have changed what runs. */
    public boolean prepareFor(Block block, InputContext context) {
        boolean starts = settings != null && (status == Status.DUE || status == Status.OVER_BUDGET);
        if (starts) {
            start(Objects.requireNonNull(settings), block, context);
        }
        Rejection rejection = listener == null ? null : listener.check(block);
        if (rejection != null) {
            skip(block, rejection, context);
        }
        return starts || rejection != null;
    }

    /** Another stream follows. Its signals are found anew. */
    public void restart(InputContext ended) {
        end(Status.DUE, ended);
    }

    public void reconfigure(@Nullable S newSettings, InputContext context) {
        if (!Objects.equals(settings, newSettings)) {
            end(Status.DUE, context);
            settings = newSettings;
        }
    }

    /** Frees the state of one that has finished. */
    public void release() {
        if (listener != null) {
            listener = null;
            status = Status.DUE;
        }
    }

    public void save(StateWriter out) {
        if (settings != null) {
            out.putEnum(status);
        }
        if (listener != null) {
            listener.save(out);
        }
    }

    public void restore(StateReader in, StreamIdentity stream) {
        if (settings != null) {
            status = in.getEnum(Status.class);
            if (status == Status.RUNNING) {
                listener = factory.apply(settings, stream);
                listener.restore(in);
            }
        }
    }

    private void start(S wanted, Block block, InputContext context) {
        if (refusedBytes > 0 && !context.out().reserve(refusedBytes)) {
            return;
        }
        BandListener started;
        try {
            started = factory.apply(wanted, context.stream());
        } catch (IllegalArgumentException e) {
            skip(block, new Rejection(Rejection.Reason.UNSUITED_FRONT_END, String.valueOf(e.getMessage())), context);
            return;
        }
        if (refusedBytes > 0 || context.out().reserve(started.stateBytes())) {
            listener = started;
            status = Status.RUNNING;
            refusedBytes = 0;
            return;
        }
        refusedBytes = started.stateBytes();
        if (status == Status.DUE) {
            context.out().rejected(block.under(input + "/" + key), Rejection.overBudget(refusedBytes));
        }
        status = Status.OVER_BUDGET;
    }

    private void skip(Block block, Rejection why, InputContext context) {
        end(Status.SKIPPED, context);
        String message = why.message() + ". The rule's " + key + " is skipped until its stream or its settings change";
        context.out().rejected(block.under(input + "/" + key), new Rejection(why.reason(), message));
    }

    private void end(Status next, InputContext context) {
        if (listener != null) {
            listener.finish(context);
        }
        listener = null;
        status = next;
        refusedBytes = 0;
    }
}
