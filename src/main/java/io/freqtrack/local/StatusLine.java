package io.freqtrack.local;

import io.freqtrack.job.metrics.JobCounter;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.function.ToLongFunction;

/** Says in one line how a job is doing: its rates since the last line, and its troubles since the start. */
public final class StatusLine {
    /** A healthy job is a fraction of a second behind. */
    private static final long NOTABLE_LAG_MILLIS = 5000;

    private final ToLongFunction<JobCounter> counts;
    private final long startMillis;
    private long lastMillis;
    private long lastSamples;
    private long lastEstimates;

    public StatusLine(ToLongFunction<JobCounter> counts, long nowMillis) {
        this.counts = counts;
        startMillis = nowMillis;
        lastMillis = nowMillis;
    }

    public String next(long nowMillis, OptionalLong caughtUpMillis) {
        double seconds = Math.max(1, nowMillis - lastMillis) / 1000.0;
        long samples = counts.applyAsLong(JobCounter.SAMPLES);
        long estimates = counts.applyAsLong(JobCounter.ESTIMATES);
        String line = String.format(
                Locale.ROOT,
                "%s samples/s, %s estimates/s; so far gaps: %d, missing samples: %d, restarts: %d, dead letters: %d",
                scaled((samples - lastSamples) / seconds),
                scaled((estimates - lastEstimates) / seconds),
                counts.applyAsLong(JobCounter.GAPS),
                counts.applyAsLong(JobCounter.MISSING_SAMPLES),
                counts.applyAsLong(JobCounter.RESTARTS),
                counts.applyAsLong(JobCounter.DEAD_LETTERS));
        long lagMillis = nowMillis - caughtUpMillis.orElse(startMillis);
        if (lagMillis >= NOTABLE_LAG_MILLIS) {
            line += "; not caught up for " + lagMillis / 1000 + " s ("
                    + (samples > lastSamples ? "reading a backlog" : "is Kafka reachable?") + ")";
        }
        lastMillis = nowMillis;
        lastSamples = samples;
        lastEstimates = estimates;
        return line;
    }

    private static String scaled(double rate) {
        int thousands = rate < 1000 ? 0 : Math.min(3, (int) (Math.log10(rate) / 3));
        return thousands == 0
                ? String.format(Locale.ROOT, "%.0f", rate)
                : String.format(Locale.ROOT, "%.1f%c", rate / Math.pow(1000, thousands), "kMG".charAt(thousands - 1));
    }
}
