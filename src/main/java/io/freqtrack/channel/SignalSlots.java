package io.freqtrack.channel;

import io.freqtrack.Text;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.ChannelOutput;
import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.data.Rejection;
import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.data.StreamIdentity;
import io.freqtrack.channel.settings.SignalSettings;
import io.freqtrack.channel.signal.InputContext;
import io.freqtrack.channel.signal.Signal;
import io.freqtrack.channel.signal.SignalPlan;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The signals that a rule lists: starts each, skips those that do not suit the stream, and follows changes of the rule. */
final class SignalSlots {
    private static final int SLOT_BYTES = 32;

    /** Stored by name. */
    private enum Status {
        /** It starts with the next block. */
        DUE,
        RUNNING,
        /** Until the stream or its settings change. Its dead letter has been sent. */
        SKIPPED,
        /** Until the budget has room for it. Its dead letter has been sent. */
        OVER_BUDGET
    }

    private static final class Slot {
        SignalSettings settings;
        Status status = Status.DUE;

        @Nullable
        Signal signal;

        /** What the budget refused, so that asking again builds nothing. It is no part of the state. */
        long refusedBytes;

        Slot(SignalSettings settings) {
            this.settings = settings;
        }

        void run(Signal started) {
            signal = started;
            status = Status.RUNNING;
        }

        void end(Status next, InputContext input) {
            if (signal != null) {
                signal.finish(input);
            }
            signal = null;
            status = next;
        }
    }

    private final String input;
    private List<Slot> slots;

    SignalSlots(String input, List<SignalSettings> settings) {
        this.input = input;
        slots = settings.stream().map(Slot::new).toList();
    }

    List<Signal> running() {
        return slots.stream().map(slot -> slot.signal).filter(Objects::nonNull).toList();
    }

    /** The plan of the first signal, if it runs. */
    @Nullable
    SignalPlan firstPlan() {
        Signal first = slots.isEmpty() ? null : slots.get(0).signal;
        return first == null ? null : first.plan();
    }

    long slotBytes() {
        return (long) SLOT_BYTES * slots.size();
    }

    /** Starts the signals that are due, and skips any that the block does not suit. True where that changed which run. */
    boolean prepareFor(Block block, StartCause cause, InputContext context) {
        boolean changed = false;
        for (Slot slot : slots) {
            if (slot.status == Status.DUE || slot.status == Status.OVER_BUDGET) {
                changed |= start(slot, block, cause, context);
            }
            Rejection rejection =
                    slot.signal == null ? null : slot.signal.plan().check(block);
            if (rejection != null) {
                skip(slot, block, rejection, context);
                changed = true;
            }
        }
        return changed;
    }

    void restart(StreamIdentity next, InputContext ended) {
        for (Slot slot : slots) {
            SignalPlan plan = replan(slot, next, ended);
            if (plan != null && slot.signal != null) {
                slot.signal.restart(plan, !next.isTunedLike(ended.stream()), ended);
            }
        }
    }

    /** A signal whose settings are the same is not touched. */
    void reconfigure(List<SignalSettings> newSettings, InputContext context) {
        Map<String, Slot> unclaimed = new LinkedHashMap<>();
        slots.forEach(slot -> unclaimed.put(slot.settings.name(), slot));
        List<Slot> newSlots = new ArrayList<>();
        for (SignalSettings settings : newSettings) {
            Slot slot = Objects.requireNonNullElseGet(unclaimed.remove(settings.name()), () -> new Slot(settings));
            newSlots.add(slot);
            if (!slot.settings.equals(settings)) {
                slot.settings = settings;
                SignalPlan plan = replan(slot, context.stream(), context);
                if (plan != null && slot.signal != null) {
                    slot.signal.reconfigure(plan, context);
                }
            }
        }
        unclaimed.values().forEach(slot -> slot.end(Status.DUE, context));
        slots = newSlots;
    }

    /** Frees the signals of a stream that has ended, but for any whose next track has missing samples to report. */
    void release() {
        for (Slot slot : slots) {
            if (slot.signal != null && !slot.signal.hasUnreportedLoss()) {
                slot.signal = null;
                slot.status = Status.DUE;
            }
        }
    }

    void save(StateWriter out) {
        for (Slot slot : slots) {
            out.putEnum(slot.status);
            if (slot.signal != null) {
                slot.signal.save(out);
            }
        }
    }

    void restore(StateReader in, StreamIdentity stream) {
        for (Slot slot : slots) {
            slot.status = in.getEnum(Status.class);
            if (slot.status == Status.RUNNING) {
                slot.signal = new Signal(input, planThatRan(slot.settings, stream), StartCause.START);
                slot.signal.restore(in);
            }
        }
    }

    void adopt(Signal only) {
        slots.get(0).run(only);
    }

    static SignalPlan planThatRan(SignalSettings settings, StreamIdentity stream) {
        try {
            return SignalPlan.of(settings, stream);
        } catch (SignalPlan.Unsuited e) {
            throw new IllegalStateException("a saved signal does not suit its own stream: " + e.getMessage(), e);
        }
    }

    private boolean start(Slot slot, Block block, StartCause cause, InputContext context) {
        if (slot.refusedBytes > 0 && !context.out().reserve(slot.refusedBytes)) {
            return false;
        }
        boolean reserved = slot.refusedBytes > 0;
        slot.refusedBytes = 0;
        SignalPlan plan;
        try {
            plan = SignalPlan.of(slot.settings, context.stream());
        } catch (SignalPlan.Unsuited e) {
            skip(slot, block, e.rejection(), context);
            return false;
        }
        if (!fitsChannel(plan.stateBytes())) {
            skip(
                    slot,
                    block,
                    new Rejection(
                            Rejection.Reason.TOO_LARGE,
                            "the signals of one channel may hold " + Limits.SIGNALS_STATE_BYTES
                                    + " bytes of state, and this one is past that; use fewer or shorter finite smoothers, or erl, lsq or but"),
                    context);
            return false;
        }
        // The channel has reserved for an unnamed signal, since without room for that it refuses the block.
        if (slot.settings.isNamed() && !reserved && !context.out().reserve(plan.stateBytes())) {
            if (slot.status == Status.DUE) {
                context.out()
                        .rejected(block.under(slot.settings.channelOn(input)), Rejection.overBudget(plan.stateBytes()));
            }
            slot.status = Status.OVER_BUDGET;
            slot.refusedBytes = plan.stateBytes();
            return false;
        }
        slot.run(new Signal(input, plan, slot.status == Status.OVER_BUDGET ? StartCause.START : cause));
        return true;
    }

    private boolean fitsChannel(long moreBytes) {
        long bytes = moreBytes;
        for (Slot slot : slots) {
            bytes += slot.signal == null ? 0 : slot.signal.plan().stateBytes();
        }
        return bytes <= Limits.SIGNALS_STATE_BYTES;
    }

    private void skip(Slot slot, Block block, Rejection why, InputContext context) {
        slot.end(Status.SKIPPED, context);
        context.out()
                .rejected(
                        block.under(slot.settings.channelOn(input)),
                        new Rejection(
                                why.reason(),
                                why.message() + ". The signal " + Text.quoted(slot.settings.name())
                                        + " is skipped until its stream or its settings change"));
    }

    /**
     * The plan with which a running signal goes on. Where there is none, the signal ends, and the next block's attempt
     * to start it tells the user why.
     */
    private @Nullable SignalPlan replan(Slot slot, StreamIdentity stream, InputContext context) {
        slot.refusedBytes = 0;
        SignalPlan plan =
                slot.signal == null ? null : affordablePlan(slot.settings, slot.signal, stream, context.out());
        if (plan == null) {
            slot.end(Status.DUE, context);
        }
        return plan;
    }

    private @Nullable SignalPlan affordablePlan(
            SignalSettings settings, Signal signal, StreamIdentity stream, ChannelOutput out) {
        try {
            SignalPlan plan = SignalPlan.of(settings, stream);
            long growth = plan.stateBytes() - signal.plan().stateBytes();
            return growth <= 0 || (fitsChannel(growth) && out.reserve(growth)) ? plan : null;
        } catch (SignalPlan.Unsuited e) {
            return null;
        }
    }
}
