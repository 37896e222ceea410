package io.freqtrack.channel.data;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A run of evenly spaced estimates: the fields of {@code avro/FrequencyTrack.avsc}.
 *
 * @param offsetsHz its first {@code count} elements are the estimates; a channel only lends it, for the length of the
 *     call to {@link ChannelOutput#track}
 */
@SuppressWarnings("ArrayRecordComponent") // Estimates are too many to copy or box.
public record Track(
        String channel,
        String estimator,
        long streamId,
        double firstSample,
        long sampleStep,
        long startNanos,
        double stepSeconds,
        double centerFrequencyHz,
        double[] offsetsHz,
        int count,
        int unsettled,
        @Nullable StartCause startsAfter,
        long missingSamples) {

    /** The same track with its own array, exactly {@code count} long. */
    public Track copy() {
        return new Track(
                channel,
                estimator,
                streamId,
                firstSample,
                sampleStep,
                startNanos,
                stepSeconds,
                centerFrequencyHz,
                Arrays.copyOf(offsetsHz, count),
                count,
                unsettled,
                startsAfter,
                missingSamples);
    }

    /** The input position that an estimate describes. */
    public double position(int estimate) {
        return firstSample + (double) (estimate * sampleStep);
    }

    /** Its time, since the Unix epoch. */
    public long nanos(int estimate) {
        return startNanos + Math.round(estimate * stepSeconds * 1e9);
    }
}
