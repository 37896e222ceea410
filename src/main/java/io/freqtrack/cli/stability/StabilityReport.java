package io.freqtrack.cli.stability;

import io.freqtrack.Text;
import io.freqtrack.UsageException;
import io.freqtrack.cli.console.Console;
import io.freqtrack.cli.format.CsvWriter;
import io.freqtrack.stability.Deviations;
import io.freqtrack.stability.Stability;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The table of deviations, and what a reader must know of how it was measured. */
public final class StabilityReport {
    private static final String HEADER = "tau_seconds,terms,adev,adev_low,adev_high,mdev,tdev,hdev";

    private final Stability stability;
    private final List<Deviations> table = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /**
     * Refuses readings that give no row.
     *
     * @param taus the averaging times that are wanted; none for octaves of the window
     */
    public StabilityReport(Stability stability, List<Duration> taus) {
        this.stability = stability;
        if (stability.longestRun() < Stability.LEAST_READINGS) {
            throw new UsageException("too few readings: stability takes at least " + Stability.LEAST_READINGS
                    + " windows in a row with a counter's frequency, and the most here are " + stability.longestRun()
                    + "; use a longer recording, a shorter window, or a narrower band around a steady carrier");
        }
        if (stability.referenceHz() == 0) {
            throw new UsageException("the deviations would be fractions of 0 Hz; give --center or --nominal-hz");
        }
        if (taus.isEmpty()) {
            table.addAll(stability.octaves());
        }
        taus.stream().distinct().sorted().forEach(this::addRow);
        if (table.isEmpty()) {
            throw new UsageException("too few readings for these --taus; " + longestTau());
        }
        if (stability.otherLengthReadings() > 0) {
            warnings.add(stability.otherLengthReadings()
                    + " earlier readings are left out, since their windows have another length");
        }
        if (stability.replacedReadings() > 0) {
            warnings.add(stability.replacedReadings()
                    + " readings are left out, since later ones have the same times and other frequencies");
        }
    }

    public List<Deviations> table() {
        return table;
    }

    public void print(Console console) {
        int breaks = stability.breaks();
        console.message("Stability of " + stability.readings() + " readings of " + seconds(stability.windowMillis())
                + (breaks == 0
                        ? ", without a gap"
                        : ", with " + breaks + (breaks == 1 ? " gap" : " gaps") + " that no term touches"));
        console.message("  measurement bandwidth " + bandwidth());
        console.message("  fractions of " + rounded(stability.referenceHz(), 12) + " Hz, "
                + (stability.referenceIsNominal()
                        ? "the nominal frequency"
                        : "the mean frequency (--nominal-hz sets another)"));
        warnings.forEach(warning -> console.message("warning: " + warning));
        CsvWriter csv = new CsvWriter(console.out(), HEADER);
        for (Deviations row : table) {
            csv.number(row.tauSeconds()).whole(row.terms());
            Stream.of(row.adev(), row.adevLow(), row.adevHigh(), row.mdev(), row.tdev(), row.hdev())
                    .forEach(deviation ->
                            csv.text(deviation == null ? "" : String.format(Locale.ROOT, "%.9e", deviation)));
            csv.endRow();
        }
        csv.flush();
    }

    /** Such as "80 Hz". */
    public String bandwidth() {
        DoubleSummaryStatistics hz = stability.bandwidthHz();
        return rounded(hz.getMin(), 4) + (hz.getMax() > hz.getMin() ? " to " + rounded(hz.getMax(), 4) : "") + " Hz";
    }

    private void addRow(Duration tau) {
        Duration window = Duration.ofMillis(stability.windowMillis());
        long windows = tau.dividedBy(window);
        if (windows < 1 || !window.multipliedBy(windows).equals(tau)) {
            throw new UsageException(
                    "--taus must be whole multiples of the window, which is " + seconds(window.toMillis()));
        }
        stability
                .at(windows)
                .ifPresentOrElse(
                        table::add, () -> warnings.add("no row for " + seconds(tau.toMillis()) + "; " + longestTau()));
    }

    private String longestTau() {
        return "the longest run without a gap allows up to "
                + seconds(stability.longestRun() / 2 * stability.windowMillis());
    }

    private static String seconds(long millis) {
        return Text.plain(millis / 1e3) + " s";
    }

    private static String rounded(double value, int digits) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(digits))
                        .stripTrailingZeros()
                        .toPlainString()
                : "unknown";
    }
}
