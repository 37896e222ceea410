package io.freqtrack.recording.layout;

import io.freqtrack.channel.data.Limits;
import io.freqtrack.recording.source.BadRecordingException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** When one sample was taken. The others are dated by counting from it. */
public record SampleTime(long sample, Instant time) {
    private static final double NANOS_PER_SECOND = 1e9;

    /** Another sample's time since the Unix epoch. */
    public long nanosAt(long otherSample, double sampleRateHz) throws BadRecordingException {
        double sinceNanos = (double) (otherSample - sample) * NANOS_PER_SECOND / sampleRateHz;
        double ownNanos = (double) time.getEpochSecond() * NANOS_PER_SECOND;
        if (Math.abs(ownNanos) >= Limits.MAX_TIME_NANOS) {
            throw new BadRecordingException("its time, " + time
                    + ", lies outside the years 1685 to 2255; give the right one with --start-time");
        }
        if (Math.max(Math.abs(sinceNanos), Math.abs(ownNanos + sinceNanos)) >= Limits.MAX_TIME_NANOS) {
            throw new BadRecordingException("at " + sampleRateHz + " Hz, its sample " + otherSample
                    + " lies outside the years 1685 to 2255; give the right rate with --sample-rate");
        }
        return Instant.EPOCH.until(time, ChronoUnit.NANOS) + Math.round(sinceNanos);
    }
}
