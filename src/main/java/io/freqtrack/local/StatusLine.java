package io.freqtrack.local;

import io.freqtrack.Text;
import io.freqtrack.job.metrics.JobCounter;
import io.freqtrack.job.sink.RecoveryReport;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says in one line how a job is doing: its rates since the last line, its troubles so far, and what holds it up. */
final class StatusLine {
    /** A healthy job is a fraction of a second behind. */
    static final long NOTABLE_LAG_MILLIS = 5000;

    private final ToLongFunction<String> counts;
    private final Supplier<List<String>> alternatingChannels;
    private long lastMillis;
    private long lastCaughtUpMillis;
    private long lastSamples;
    private long lastEstimates;
    private long lastAlternations;
    private long lastBudgetHits;

    /** @param counts gives a counter's sum by its name */
    StatusLine(ToLongFunction<String> counts, Supplier<List<String>> alternatingChannels, long nowMillis) {
        this.counts = counts;
        this.alternatingChannels = alternatingChannels;
        lastMillis = nowMillis;
        lastCaughtUpMillis = nowMillis;
    }

    /** @param trouble what is known to hold the job up; a lag alone does not tell */
    String next(long nowMillis, OptionalLong caughtUpMillis, @Nullable String trouble) {
        return rates(nowMillis)
                + totals()
                + alternations()
                + budget()
                + lag(nowMillis, caughtUpMillis)
                + (trouble == null ? "" : "; " + trouble);
    }

    private String rates(long nowMillis) {
        double seconds = Math.max(1, nowMillis - lastMillis) / 1000.0;
        long samples = count(JobCounter.SAMPLES);
        long estimates = count(JobCounter.ESTIMATES);
        String rates = scaled((samples - lastSamples) / seconds) + " samples/s, "
                + scaled((estimates - lastEstimates) / seconds) + " estimates/s";
        lastMillis = nowMillis;
        lastSamples = samples;
        lastEstimates = estimates;
        return rates;
    }

    private String totals() {
        return "; so far gaps: " + count(JobCounter.GAPS)
                + ", missing samples: " + count(JobCounter.MISSING_SAMPLES)
                + ", restarts: " + count(JobCounter.RESTARTS)
                + ", dead letters: " + count(JobCounter.DEAD_LETTERS)
                + unlessZero("budget hits", count(JobCounter.BUDGET_HITS))
                + unlessZero("lost transactions of output", counts.applyAsLong(RecoveryReport.LOST_TRANSACTIONS));
    }

    private String alternations() {
        long before = lastAlternations;
        lastAlternations = count(JobCounter.ALTERNATIONS);
        List<String> channels = alternatingChannels.get();
        return lastAlternations == before || channels.isEmpty()
                ? ""
                : "; streams alternate on "
                        + channels.stream().map(Text::quoted).collect(Collectors.joining(", "))
                        + " (give each receiver its own name)";
    }

    private String budget() {
        long before = lastBudgetHits;
        lastBudgetHits = count(JobCounter.BUDGET_HITS);
        return lastBudgetHits == before ? "" : "; the budget for state is reached (raise stateBudget, or the heap)";
    }

    /** A job that restarts has no watermark. */
    private String lag(long nowMillis, OptionalLong caughtUpMillis) {
        lastCaughtUpMillis = caughtUpMillis.orElse(lastCaughtUpMillis);
        long lagMillis = nowMillis - lastCaughtUpMillis;
        return lagMillis < NOTABLE_LAG_MILLIS ? "" : "; not caught up for " + lagMillis / 1000 + " s";
    }

    private long count(JobCounter counter) {
        return counts.applyAsLong(counter.metricName());
    }

    private static String unlessZero(String label, long count) {
        return count == 0 ? "" : ", " + label + ": " + count;
    }

    private static String scaled(double rate) {
        int thousands = rate < 1000 ? 0 : Math.min(3, (int) (Math.log10(rate) / 3));
        return thousands == 0
                ? String.format(Locale.ROOT, "%.0f", rate)
                : String.format(Locale.ROOT, "%.1f%c", rate / Math.pow(1000, thousands), "kMG".charAt(thousands - 1));
    }
}
