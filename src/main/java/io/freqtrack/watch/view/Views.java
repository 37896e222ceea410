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
     * @param inputs those with signals, of which a row on this page is one or the input itself
     */
    public record Table(
            int channels,
            int matches,
            int page,
            int pages,
            List<Row> rows,
            long droppedChannels,
            long refusedRecords,
            Map<String, Input> inputs,
            Alternating alternating) {}

    /** How many signals are held of an input, and how many of those have ended. */
    public record Input(int signals, int ended) {}

    /** How many channels' streams alternate, and the first of them by name. */
    public record Alternating(int channels, List<String> names) {}

    /**
     * A channel or a signal, with the figures of the first of its estimators.
     *
     * @param estimators 0 for an input of which only spectra are held
     * @param input the channel that it is a signal of
     * @param ended whether the input's time has gone on without it
     */
    public record Row(
            String name,
            String estimator,
            int estimators,
            Figures figures,
            List<Double> trendHz,
            double ageSeconds,
            @Nullable String input,
            boolean ended) {}

    /** Those of the newest window and reading, but for the missing samples, which are of all windows read. */
    public record Figures(
            @Nullable Double frequencyHz,
            @Nullable Double rmseHz,
            @Nullable Double expectedRmseHz,
            @Nullable Double snrDb,
            double missingSamples,
            @Nullable Double blindRmseHz,
            @Nullable Double cn0DbHz) {}

    /**
     * An open channel.
     *
     * @param input the channel that it is a signal of
     * @param stability null where it has no readings
     * @param band null where it has neither spectra nor signals
     */
    public record Chart(
            String fromNanos,
            String toNanos,
            double centerHz,
            List<Estimator> estimators,
            @Nullable String input,
            @Nullable Stability stability,
            @Nullable Band band) {}

    public record Estimator(
            String name,
            Figures figures,
            Trace trace,
            List<WindowBar> windows,
            boolean windowsDropped,
            long rewinds,
            Readings readings) {}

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

    /** Every {@code stride}th reading of the range. */
    public record Readings(List<Reading> shown, int stride) {}

    public record Reading(
            double fromSeconds,
            double toSeconds,
            @Nullable Double counterHz,
            @Nullable Double fitHz,
            @Nullable Double fitErrorHz,
            @Nullable Double driftHzPerSecond,
            @Nullable Double bandwidthHz,
            @Nullable Double blindRmseHz,
            @Nullable Double levelDb,
            @Nullable Double cn0DbHz) {}

    /** The Allan deviation of all the readings held, in fractions of {@code referenceHz}. */
    public record Stability(
            int readings,
            int breaks,
            double referenceHz,
            @Nullable Double bandwidthHz,
            List<Deviation> octaves) {}

    public record Deviation(double tauSeconds, long terms, double adev, double adevLow, double adevHigh) {}

    /** An input's waterfall and its signals' tracks, of which {@code signalsLeftOut} were too many to draw. */
    public record Band(@Nullable Waterfall waterfall, List<Signal> signals, int signalsLeftOut) {}

    /** The track of a signal's first estimator. */
    public record Signal(String channel, Trace trace) {}

    /**
     * Levels in dB of full scale, which are {@code zeroDb + stepDb * code}. Code 0 stands for none.
     *
     * @param lowHz the absolute frequency at the lower edge of each column's first cell
     * @param spectraDropped whether part of the range is no longer held
     */
    public record Waterfall(
            double lowHz,
            double highHz,
            double zeroDb,
            double stepDb,
            List<WaterfallColumn> columns,
            boolean spectraDropped) {}

    /** Its codes are unsigned, and travel in Base64. */
    @SuppressWarnings("ArrayRecordComponent") // Cells are too many to box, and columns are never compared.
    public record WaterfallColumn(double fromSeconds, double toSeconds, byte[] codes) {}

    public record DeadLetters(long total, Map<String, Long> byReason, List<DeadLetter> newest) {}

    public record DeadLetter(long atMillis, @Nullable String channel, String reason, String message, String origin) {}
}
