package io.freqtrack.watch.view;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the page is sent, as JSON; {@code api.js} has the same shapes. A JavaScript number holds 53 bits, so instants in
 * nanoseconds and Kafka's offsets are strings, and a chart's points count from its left edge and its centre frequency.
 */
public final class Views {
    private Views() {}

    public record Overview(Source source, Table table, DeadLetters deadLetters) {}

    /**
     * How reading from Kafka goes.
     *
     * @param problem why nothing can be read, or null while all is well
     * @param recordsBehind how many records wait to be read
     * @param unreadableRecords how many were skipped because they could not be decoded
     */
    public record Source(
            String servers,
            boolean connected,
            @Nullable String problem,
            List<String> missingTopics,
            long recordsBehind,
            long unreadableRecords) {

        public Source failing(String why) {
            return new Source(servers, false, why, List.of(), 0, unreadableRecords);
        }
    }

    /**
     * One page of the table of channels.
     *
     * @param page counts from 1
     * @param droppedChannels how often the channel that was silent longest made room for a new one
     * @param refusedRecords how many were beyond the limits that the job itself keeps to
     */
    public record Table(
            int channels,
            int matches,
            int page,
            int pages,
            List<Row> rows,
            long droppedChannels,
            long refusedRecords) {}

    /** A channel, with the figures of the first of its estimators. */
    public record Row(
            String name, String estimator, int estimators, Figures figures, List<Double> trendHz, double ageSeconds) {}

    /** Those of the newest window, but for the missing samples, which are of all windows read. */
    public record Figures(
            @Nullable Double frequencyHz,
            @Nullable Double rmseHz,
            @Nullable Double expectedRmseHz,
            @Nullable Double snrDb,
            double missingSamples) {}

    public record Chart(String fromNanos, String toNanos, double centerHz, List<Estimator> estimators) {}

    public record Estimator(
            String name, Figures figures, Trace trace, List<WindowBar> windows, boolean windowsDropped, long rewinds) {}

    /**
     * The estimates that are drawn of one track.
     *
     * @param flags 1 after a gap, plus 2 where unsettled
     * @param moreHeld whether zooming in would show more
     * @param heldThinned whether part of the range is no longer held in full
     */
    @SuppressWarnings("ArrayRecordComponent") // Points are too many to box, and traces are never compared.
    public record Trace(double[] seconds, double[] offsetsHz, int[] flags, boolean moreHeld, boolean heldThinned) {}

    public record WindowBar(
            double fromSeconds,
            double toSeconds,
            @Nullable Double rmseHz,
            @Nullable Double expectedRmseHz,
            @Nullable Double stdDevHz,
            boolean partial) {}

    public record DeadLetters(long total, Map<String, Long> byReason, List<DeadLetter> newest) {}

    public record DeadLetter(long atMillis, @Nullable String channel, String reason, String message, String origin) {}
}
