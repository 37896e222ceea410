package io.freqtrack.channel;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.SampleClock;
import io.freqtrack.channel.data.StreamIdentity;
import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How far a receiver's stream has come, and where a block stands to that. */
final class StreamPosition {
    private static final double CLOCK_STEP_NANOS = 1e9;
    /** Under this, a late timestamp on an old index is jitter and no sign of a restart. */
    private static final double JITTER_NANOS = 10e6;

    private static final double ROUNDING_NANOS = 2;

    private static final int STEPS_REMEMBERED = 8;

    /** No receiver's sample clock is off by more than this share. */
    private static final double RATE_TOLERANCE = 1e-3;

    private static final int OVERHEAD_BYTES = 300;
    private static final int CLOCK_BYTES = 44;

    final StreamIdentity identity;

    private SampleClock clock;
    /** Of the block with the latest timestamp since the last step. With jitter, that need not be the last block. */
    private SampleClock latest;
    /** What {@link #latest} was before each step. A replay from before a step back would else look like a restart. */
    private final List<SampleClock> beforeSteps = new ArrayList<>(0);

    /** The earliest block's clock that all since have agreed with, but for the rounding of their stamps. */
    private SampleClock steady;

    private long nextSample;
    private boolean ended;

    /** The last bytes that were used. A replay has the same. */
    private SampleTail tail = SampleTail.NONE;

    /** The stream before this one, where it stopped. */
    private @Nullable Predecessor predecessor;

    private record Predecessor(StreamIdentity identity, SampleClock clock) {}

    /** A stream that is about to begin with this block. */
    StreamPosition(Block first) {
        this(StreamIdentity.of(first), SampleClock.of(first), first.firstSample());
    }

    private StreamPosition(StreamIdentity identity, SampleClock clock, long nextSample) {
        this.identity = identity;
        this.clock = clock;
        this.latest = clock;
        this.steady = clock;
        this.nextSample = nextSample;
    }

    SampleClock clock() {
        return clock;
    }

    SampleClock steadyClock() {
        return steady;
    }

    long nextSample() {
        return nextSample;
    }

    boolean hasEnded() {
        return ended;
    }

    boolean isRestartedBy(Block block) {
        return !identity.equals(StreamIdentity.of(block))
                || (block.firstSample() < nextSample
                        && (timeGoesOn(block) || timeWentBack(block) || tail.differsIn(block, nextSample)));
    }

    /** The stream that begins with this block, after this one. */
    StreamPosition followedBy(Block first) {
        StreamPosition next = new StreamPosition(first);
        next.predecessor = new Predecessor(identity, latest);
        return next;
    }

    /** True where a restart takes up an earlier stream again. One receiver that hops between centres is not meant. */
    boolean alternatesWith(Block first) {
        StreamIdentity next = StreamIdentity.of(first);
        if (ended) {
            return false;
        }
        if (next.equals(identity)) {
            return beforeSteps.stream().anyMatch(earlier -> continues(earlier, first));
        }
        return predecessor != null && next.equals(predecessor.identity) && next.streamId() != identity.streamId();
    }

    long stateBytes() {
        return OVERHEAD_BYTES + (long) CLOCK_BYTES * beforeSteps.size();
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
        if (Math.abs(steady.lateNanos(block)) > ROUNDING_NANOS) {
            steady = clock;
        }
        tail = SampleTail.of(block);
        nextSample = block.endSample();
        ended = block.last();
    }

    void save(StateWriter out) {
        identity.save(out);
        clock.save(out);
        out.putLong(nextSample).putBoolean(ended);
        latest.save(out);
        out.putInt(beforeSteps.size());
        beforeSteps.forEach(earlier -> earlier.save(out));
        steady.save(out);
        tail.save(out);
        out.putBoolean(predecessor != null);
        if (predecessor != null) {
            predecessor.identity.save(out);
            predecessor.clock.save(out);
        }
    }

    static StreamPosition restore(StateReader in) {
        StreamPosition stream = new StreamPosition(StreamIdentity.restore(in), SampleClock.restore(in), in.getLong());
        stream.ended = in.getBoolean();
        stream.latest = SampleClock.restore(in);
        for (int left = in.getCount(); left > 0; left--) {
            stream.beforeSteps.add(SampleClock.restore(in));
        }
        if (in.format() > StateFormat.FIRST) {
            stream.steady = SampleClock.restore(in);
            stream.tail = SampleTail.restore(in);
            stream.predecessor =
                    in.getBoolean() ? new Predecessor(StreamIdentity.restore(in), SampleClock.restore(in)) : null;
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

    /**
     * Whether a block with an old index is stamped well before any time that this index is known to have had, as after a
     * reboot without a battery for the clock. Where steps may have been forgotten, that cannot be told.
     */
    private boolean timeWentBack(Block block) {
        return beforeSteps.size() < STEPS_REMEMBERED
                && clock.lateNanos(block) < 0
                && !fits(clock, block)
                && beforeSteps.stream().noneMatch(earlier -> fits(earlier, block))
                && (predecessor == null || !fits(predecessor.clock, block));
    }

    private static boolean fits(SampleClock clock, Block block) {
        double distanceNanos = Math.abs(clock.nanosOf((double) (block.firstSample() - clock.sample())));
        return Math.abs(clock.lateNanos(block)) <= CLOCK_STEP_NANOS + RATE_TOLERANCE * distanceNanos;
    }

    private static boolean continues(SampleClock earlier, Block block) {
        return block.firstSample() > earlier.sample() && fits(earlier, block);
    }
}
