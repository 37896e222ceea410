package io.freqtrack.channel;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.SampleClock;
import io.freqtrack.channel.data.StreamIdentity;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.ArrayList;
import java.util.List;

/** How far a receiver's stream has come, and where a block stands to that. */
final class StreamPosition {
    private static final double CLOCK_STEP_NANOS = 1e9;
    /** Under this, a late timestamp on an old index is jitter and no sign of a restart. */
    private static final double JITTER_NANOS = 10e6;

    private static final int STEPS_REMEMBERED = 8;

    final StreamIdentity receiver;

    private SampleClock clock;
    /** Of the block with the latest timestamp since the last step. With jitter, that need not be the last block. */
    private SampleClock latest;
    /** What {@link #latest} was before each step. A replay from before a step back would else look like a restart. */
    private final List<SampleClock> beforeSteps = new ArrayList<>(0);

    private long nextSample;
    private boolean ended;

    /** A stream that is about to begin with this block. */
    StreamPosition(Block first) {
        this(StreamIdentity.of(first), SampleClock.of(first), first.firstSample());
    }

    private StreamPosition(StreamIdentity receiver, SampleClock clock, long nextSample) {
        this.receiver = receiver;
        this.clock = clock;
        this.latest = clock;
        this.nextSample = nextSample;
    }

    SampleClock clock() {
        return clock;
    }

    long nextSample() {
        return nextSample;
    }

    boolean hasEnded() {
        return ended;
    }

    boolean isRestartedBy(Block block) {
        return !receiver.equals(StreamIdentity.of(block)) || (block.firstSample() < nextSample && timeGoesOn(block));
    }

    boolean isAhead(Block block) {
        return block.firstSample() > nextSample;
    }

    /** True where a block brings no new sample. One without any samples can still end the stream. */
    boolean hasSeen(Block block) {
        return block.endSample() <= nextSample && (block.firstSample() < nextSample || ended);
    }

    /** A clock that stands still also counts, once the samples have gone on for long enough without it. */
    boolean clockStepsAt(Block block) {
        return Math.abs(clock.lateNanos(block)) > CLOCK_STEP_NANOS || latest.lateNanos(block) < -CLOCK_STEP_NANOS;
    }

    /** True where the first block of the next stream is stamped well before the end of this one. */
    boolean clockStepsBackAt(Block first) {
        return clock.samplesUntil(first.timestampNanos(), nextSample) < -CLOCK_STEP_NANOS * clock.rateHz() / 1e9;
    }

    void advance(Block block) {
        boolean steps = clockStepsAt(block);
        if (steps) {
            if (beforeSteps.size() == STEPS_REMEMBERED) {
                beforeSteps.remove(0);
            }
            beforeSteps.add(latest);
        }
        clock = SampleClock.of(block);
        if (steps || clock.nanos() > latest.nanos()) {
            latest = clock;
        }
        nextSample = block.endSample();
        ended = block.last();
    }

    void save(StateWriter out) {
        receiver.save(out);
        clock.save(out);
        out.putLong(nextSample).putBoolean(ended);
        latest.save(out);
        out.putInt(beforeSteps.size());
        beforeSteps.forEach(earlier -> earlier.save(out));
    }

    static StreamPosition restore(StateReader in) {
        StreamPosition stream = new StreamPosition(StreamIdentity.restore(in), SampleClock.restore(in), in.getLong());
        stream.ended = in.getBoolean();
        stream.latest = SampleClock.restore(in);
        for (int left = in.getCount(); left > 0; left--) {
            stream.beforeSteps.add(SampleClock.restore(in));
        }
        return stream;
    }

    /** Whether a block with an old index is stamped nearer to the present than to the time of that index. */
    private boolean timeGoesOn(Block block) {
        if (block.timestampNanos() <= latest.nanos() || predatesStep(block)) {
            return false;
        }
        double backNanos = clock.nanosOf((double) (nextSample - block.firstSample()));
        boolean onlyOverlaps = block.firstSample() > clock.sample();
        return clock.lateNanos(block) > Math.max(backNanos / 2, onlyOverlaps ? CLOCK_STEP_NANOS : JITTER_NANOS);
    }

    private boolean predatesStep(Block block) {
        return beforeSteps.stream()
                .anyMatch(earlier -> block.timestampNanos() <= earlier.nanos()
                        && Math.abs(earlier.lateNanos(block)) <= CLOCK_STEP_NANOS);
    }
}
