package io.freqtrack.dsp.find.loop;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The pauses, fades and swerves that a loop has come through, but that are not vouched for yet. It may have miscounted
 * the turns or gone over to another carrier, and its own may have come back with another phase. So each waits until
 * enough of the carrier has followed it for a {@link Bridge}.
 */
final class Pauses {
    private static final double BEFORE_SECONDS = 0.8;
    /** Of carrier, with further pauses not counted. */
    private static final double AFTER_SECONDS = 0.25;

    private static final double LONGEST_WAIT_SECONDS = 1.8;
    private static final double SWERVE_SECONDS = 0.1;

    /** @param heldBefore how many steps had been free of doubt when it ended */
    private record Pause(long first, long end, long heldBefore) {}

    private final Steps steps;
    private final double rateHz;
    private final Deque<Pause> waiting = new ArrayDeque<>();
    private long held;
    private boolean broken;

    Pauses(Steps steps, double rateHz) {
        this.steps = steps;
        this.rateHz = rateHz;
    }

    /** A pause of so many steps has ended before the one that is to come. */
    void add(int length) {
        waiting.add(new Pause(steps.end() - length, steps.end(), held));
    }

    /** The phase has left its course. That counts as a pause of no length, once in a while for as long as it lasts. */
    void addSwerve() {
        if (waiting.isEmpty() || (double) (steps.end() - waiting.getLast().end) > SWERVE_SECONDS * rateHz) {
            add(0);
        }
    }

    /** Takes note of the latest step, and judges the oldest pause if its time has come. */
    void review(boolean doubtful, Levels levels) {
        held += doubtful ? 0 : 1;
        Pause pause = waiting.peek();
        if (pause == null) {
            return;
        }
        if ((double) (held - pause.heldBefore) < AFTER_SECONDS * rateHz) {
            broken = doubtfulSteps() > LONGEST_WAIT_SECONDS * rateHz;
            return;
        }
        long from = Math.max(0, pause.first - stepsBefore());
        broken = !new Bridge(steps, from, pause.first, pause.end, levels, rateHz).build();
        if (!broken) {
            waiting.remove();
        }
    }

    /** Whether the phase did not go on through a pause, or that cannot be told. */
    boolean isBroken() {
        return broken;
    }

    /** How many steps have come since the oldest began. */
    int doubtfulSteps() {
        return waiting.isEmpty() ? 0 : (int) (steps.end() - waiting.element().first);
    }

    /** So many steps before a pause must be kept. */
    int stepsBefore() {
        return (int) (BEFORE_SECONDS * rateHz);
    }

    long stateBytes() {
        return 3L * Long.BYTES * waiting.size();
    }

    void save(StateWriter out) {
        out.putLong(held).putBoolean(broken).putInt(waiting.size());
        waiting.forEach(pause -> out.putLong(pause.first).putLong(pause.end).putLong(pause.heldBefore));
    }

    void restore(StateReader in) {
        held = in.getLong();
        broken = in.getBoolean();
        for (int left = in.getCount(); left > 0; left--) {
            waiting.add(new Pause(in.getLong(), in.getLong(), in.getLong()));
        }
    }
}
