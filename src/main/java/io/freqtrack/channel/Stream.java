package io.freqtrack.channel;

import io.freqtrack.dsp.StateReader;
import io.freqtrack.dsp.StateWriter;
import org.jspecify.annotations.Nullable;

/** How far a receiver's stream has come, and where a block stands to that. */
final class Stream {
    private static final double CLOCK_STEP_NANOS = 1e9;
    /** Under this, a late timestamp on an old index is jitter and no sign of a restart. */
    private static final double JITTER_NANOS = 10e6;

    final Receiver receiver;

    private Clock clock;
    /** Blocks from before a step back in time would otherwise look like a restart when they are replayed. */
    private @Nullable Clock clockBeforeStep;

    private long nextSample;
    private boolean ended;

    /** A stream that is about to begin with this block. */
    Stream(Block first) {
        this(Receiver.of(first), Clock.of(first), first.firstSample());
    }

    private Stream(Receiver receiver, Clock clock, long nextSample) {
        this.receiver = receiver;
        this.clock = clock;
        this.nextSample = nextSample;
    }

    Clock clock() {
        return clock;
    }

    long nextSample() {
        return nextSample;
    }

    boolean hasEnded() {
        return ended;
    }

    boolean isRestartedBy(Block block) {
        return !receiver.equals(Receiver.of(block)) || (block.firstSample() < nextSample && timeGoesOn(block));
    }

    boolean isAhead(Block block) {
        return block.firstSample() > nextSample;
    }

    /** True where a block brings no new sample. One without any samples can still end the stream. */
    boolean hasSeen(Block block) {
        return block.endSample() <= nextSample && (block.firstSample() < nextSample || ended);
    }

    boolean clockStepsAt(Block block) {
        return Math.abs(clock.lateNanos(block)) > CLOCK_STEP_NANOS;
    }

    /** True where the first block of the next stream is stamped well before the end of this one. */
    boolean clockStepsBackAt(Block first) {
        return clock.samplesUntil(first.timestampNanos(), nextSample) < -CLOCK_STEP_NANOS * clock.rateHz() / 1e9;
    }

    void advance(Block block) {
        if (clockStepsAt(block)) {
            clockBeforeStep = clock;
        }
        clock = Clock.of(block);
        nextSample = block.endSample();
        ended = block.last();
    }

    void save(StateWriter out) {
        receiver.save(out);
        clock.save(out);
        out.putLong(nextSample).putBoolean(ended).putBoolean(clockBeforeStep != null);
        if (clockBeforeStep != null) {
            clockBeforeStep.save(out);
        }
    }

    static Stream restore(StateReader in) {
        Stream stream = new Stream(Receiver.restore(in), Clock.restore(in), in.getLong());
        stream.ended = in.getBoolean();
        stream.clockBeforeStep = in.getBoolean() ? Clock.restore(in) : null;
        return stream;
    }

    /** Whether a block with an old index is stamped nearer to the present than to the time of that index. */
    private boolean timeGoesOn(Block block) {
        if (block.timestampNanos() <= clock.nanos() || predatesStep(block)) {
            return false;
        }
        double backNanos = clock.nanosOf((double) (nextSample - block.firstSample()));
        boolean onlyOverlaps = block.firstSample() > clock.sample();
        return clock.lateNanos(block) > Math.max(backNanos / 2, onlyOverlaps ? CLOCK_STEP_NANOS : JITTER_NANOS);
    }

    private boolean predatesStep(Block block) {
        return clockBeforeStep != null
                && block.timestampNanos() <= clockBeforeStep.nanos()
                && Math.abs(clockBeforeStep.lateNanos(block)) <= CLOCK_STEP_NANOS;
    }
}
