package io.freqtrack.recording.wav;

import io.freqtrack.recording.layout.RecordingInfo;
import io.freqtrack.recording.layout.SampleTime;
import io.freqtrack.recording.layout.Sourced;
import java.nio.ByteBuffer;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The true rate, the start and the lost samples of a KiwiSDR's recording, from the GPS stamp before each data chunk.
 *
 * <pre>
 * 0 u8 age of the last fix | 2 u32 second of the GPS week | 6 u32 nanoseconds
 * </pre>
 */
final class KiwiClock {
    static final int STAMP_BYTES = 10;

    private static final String SOURCE = "the GPS stamps";
    private static final long NANOS_PER_SECOND = 1_000_000_000;
    private static final long WEEK_SECONDS = 604_800;
    private static final long WEEK_NANOS = WEEK_SECONDS * NANOS_PER_SECOND;
    private static final long GPS_EPOCH_UNIX_SECONDS = 315_964_800;
    /** 2017-01-01, when UTC fell from 17 to 18 seconds behind GPS time. No KiwiSDR saw an earlier leap second. */
    private static final long LAST_LEAP_UNIX_SECONDS = 1_483_228_800;

    private static final int UNUSABLE_AGE = 254;
    /** The first stamps can be left over from an earlier connection. */
    private static final int STALE_STAMPS = 2;
    /** The header's rate is only rounded, so two stamps that disagree with it by more lie across a loss or a step. */
    private static final double RATE_TOLERANCE = 0.01;

    /** @param frame the stored frames before the one that it dates */
    private record Stamp(long frame, long weekNanos) {}

    private final double headerRateHz;
    private long stampsSeen;
    private @Nullable Stamp firstSteady;
    private @Nullable Stamp previous;
    private long previousFrame;
    private long steadyFrames;
    private long steadyNanos;

    KiwiClock(double headerRateHz) {
        this.headerRateHz = headerRateHz;
    }

    /**
     * Takes the next stamp.
     *
     * @param frame how many frames the file holds before it
     * @return the nanoseconds and the frames since the last usable stamp, where samples were lost between them
     */
    @Nullable
    Loss add(ByteBuffer body, long frame) {
        long chunkFrames = frame - previousFrame;
        previousFrame = frame;
        Stamp stamp = ++stampsSeen <= STALE_STAMPS ? null : parse(body, frame);
        if (stamp == null) {
            return null;
        }
        Stamp before = previous;
        previous = stamp;
        if (before == null) {
            return null;
        }
        long frames = frame - before.frame;
        long nanos = Math.floorMod(stamp.weekNanos - before.weekNanos + WEEK_NANOS / 2, WEEK_NANOS) - WEEK_NANOS / 2;
        double excessFrames = (double) nanos * headerRateHz / NANOS_PER_SECOND - (double) frames;
        if (Math.abs(excessFrames) < RATE_TOLERANCE * (double) frames) {
            firstSteady = firstSteady == null ? before : firstSteady;
            steadyFrames += frames;
            steadyNanos += nanos;
            return null;
        }
        // Whole chunks get lost. Less than half of one is the clock's own correction.
        return firstSteady != null && excessFrames > (double) chunkFrames / 2 ? new Loss(nanos, frames) : null;
    }

    /** More time passed than the stored frames account for. */
    record Loss(long nanos, long storedFrames) {
        long frames(double sampleRateHz) {
            return Math.max(0, Math.round((double) nanos * sampleRateHz / NANOS_PER_SECOND) - storedFrames);
        }
    }

    private static @Nullable Stamp parse(ByteBuffer body, long frame) {
        if (body.limit() < STAMP_BYTES || Byte.toUnsignedInt(body.get(0)) >= UNUSABLE_AGE) {
            return null;
        }
        long seconds = Integer.toUnsignedLong(body.getInt(2));
        long nanos = Integer.toUnsignedLong(body.getInt(6));
        return seconds > WEEK_SECONDS || nanos > NANOS_PER_SECOND
                ? null
                : new Stamp(frame, seconds * NANOS_PER_SECOND + nanos);
    }

    /** Of all the stamps so far; the header's where none was usable. */
    double sampleRateHz() {
        return firstSteady == null ? headerRateHz : (double) steadyFrames * NANOS_PER_SECOND / (double) steadyNanos;
    }

    /** @param roughStart any time within three days of the start, since stamps do not tell the week */
    RecordingInfo info(@Nullable Instant roughStart) {
        if (firstSteady == null) {
            return RecordingInfo.NONE;
        }
        Sourced<Double> rate = new Sourced<>(sampleRateHz(), SOURCE);
        if (roughStart == null) {
            return new RecordingInfo(rate, null, null);
        }
        long leapSeconds = roughStart.getEpochSecond() >= LAST_LEAP_UNIX_SECONDS ? 18 : 17;
        Instant inFirstWeek = Instant.ofEpochSecond(GPS_EPOCH_UNIX_SECONDS - leapSeconds, firstSteady.weekNanos);
        long weeks = Math.round((double) (roughStart.getEpochSecond() - inFirstWeek.getEpochSecond()) / WEEK_SECONDS);
        SampleTime start = new SampleTime(firstSteady.frame, inFirstWeek.plusSeconds(weeks * WEEK_SECONDS));
        return new RecordingInfo(rate, null, new Sourced<>(start, SOURCE));
    }
}
