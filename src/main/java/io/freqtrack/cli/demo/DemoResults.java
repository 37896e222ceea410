package io.freqtrack.cli.demo;

import static io.freqtrack.cli.demo.DemoReceivers.SCENES;
import static java.util.stream.Collectors.joining;

import io.freqtrack.channel.data.Window;
import io.freqtrack.cli.demo.DemoReceivers.Scene;
import io.freqtrack.config.JobConfig;
import io.freqtrack.wire.DeadLetter;
import io.freqtrack.wire.OutputListener;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the demo prints, all of it from the job's committed output: a line for each second, and a summary. */
public final class DemoResults implements OutputListener {
    private static final String SUMMARY_ROW = "%-12s%-21s%8s%11s%11s%7s%n";
    private static final String ABSENT = "-";

    /** By channel and estimator, in the order of the job file. */
    private final Map<String, Map<String, Totals>> totals = new LinkedHashMap<>();

    private final Map<String, Long> deadLettersByReason = new TreeMap<>();
    private final long startMillis;
    private final PrintStream lines;
    private long secondsDone;

    /** @param lines takes the line of each second */
    public DemoResults(JobConfig config, long startMillis, PrintStream lines) {
        this.startMillis = startMillis;
        this.lines = lines;
        for (Scene scene : SCENES) {
            Map<String, Totals> ofChannel = new LinkedHashMap<>();
            Objects.requireNonNull(config.settingsFor(scene.channel()))
                    .signals()
                    .get(0)
                    .estimators()
                    .forEach(estimator -> ofChannel.put(estimator.name(), new Totals()));
            totals.put(scene.channel(), ofChannel);
        }
    }

    /** How many seconds every estimator has reported. */
    public long secondsDone() {
        return secondsDone;
    }

    @Override
    public void window(Window window) {
        Totals sums = totals.getOrDefault(window.channel(), Map.of()).get(window.estimator());
        if (sums == null || window.partial()) {
            return;
        }
        sums.add(window, (window.endMillis() - startMillis) / 1000);
        while (allTotals().allMatch(each -> each.lastSecond > secondsDone)) {
            printSecond(++secondsDone);
        }
    }

    @Override
    public void deadLetter(DeadLetter letter) {
        deadLettersByReason.merge(letter.reason(), 1L, Long::sum);
    }

    private Stream<Totals> allTotals() {
        return totals.values().stream().flatMap(ofChannel -> ofChannel.values().stream());
    }

    private Totals first(String channel) {
        return Objects.requireNonNull(totals.get(channel)).values().iterator().next();
    }

    private void printSecond(long second) {
        if (second == 1) {
            lines.printf("%nMean frequency, in Hz%n");
            printLine("time", channel -> channel);
        }
        printLine(
                second + " s",
                channel -> grouped("%,.3f", first(channel).meanHzBySecond.getOrDefault(second, Double.NaN)));
        allTotals().forEach(each -> each.meanHzBySecond.remove(second));
    }

    private void printLine(String label, UnaryOperator<String> cellOfChannel) {
        StringBuilder line = new StringBuilder(String.format("%-5s", label));
        for (Scene scene : SCENES) {
            int width =
                    3 + grouped("%,.3f", scene.receiver().centerFrequencyHz()).length();
            String cell = cellOfChannel.apply(scene.channel());
            line.append(" ".repeat(Math.max(1, width - cell.length()))).append(cell);
        }
        lines.println(line);
        lines.flush();
    }

    public void printSummary(PrintStream out) {
        if (secondsDone == 0) {
            return;
        }
        out.printf(Locale.ROOT, "%nError against the true frequency, over %d s%n", secondsDone);
        out.printf(SUMMARY_ROW, "channel", "estimator", "SNR", "RMSE", "theory", "ratio");
        totals.forEach((channel, ofChannel) -> ofChannel.forEach((estimator, sums) -> {
            double rmseHz = Math.sqrt(sums.squaredError.value());
            double expectedHz = Math.sqrt(sums.squaredExpected.value());
            out.printf(
                    SUMMARY_ROW,
                    channel,
                    estimator,
                    grouped("%.1f dB", sums.snrDb.value()),
                    hertz(rmseHz),
                    hertz(expectedHz),
                    grouped("%.2f", rmseHz / expectedHz));
        }));
        out.println();
        out.println("The theory counts only noise, at the SNR that the job measured after filtering.");
        out.println("Steps of frequency add to it: the sensor's bits, and the start of a new pass.");
        long missing = totals.keySet().stream()
                .mapToLong(channel -> first(channel).missingSamples)
                .sum();
        String letters = deadLettersByReason.entrySet().stream()
                .map(entry -> entry.getValue() + " " + entry.getKey())
                .collect(joining(", "));
        out.println("Missing samples: " + grouped("%,.0f", (double) missing) + ". Dead letters: "
                + (letters.isEmpty() ? "none" : letters) + ".");
    }

    private static String grouped(String format, double value) {
        return Double.isFinite(value)
                ? String.format(Locale.ROOT, format, value).replace(',', ' ')
                : ABSENT;
    }

    /** Three significant digits. */
    private static String hertz(double hz) {
        if (!Double.isFinite(hz)) {
            return ABSENT;
        }
        BigDecimal rounded = new BigDecimal(hz, new MathContext(3));
        return hz < 1 ? rounded.movePointRight(3).toPlainString() + " mHz" : rounded.toPlainString() + " Hz";
    }

    /** One estimator's windows so far. */
    private static final class Totals {
        final Mean squaredError = new Mean();
        final Mean squaredExpected = new Mean();
        final Mean snrDb = new Mean();
        /** Those that are not yet printed. */
        final Map<Long, Double> meanHzBySecond = new HashMap<>();

        long missingSamples;
        long lastSecond;

        void add(Window window, long second) {
            squaredError.add(squared(window.rmseHz()), window.count());
            squaredExpected.add(squared(window.expectedRmseHz()), window.count());
            snrDb.add(window.snrDb(), window.count());
            meanHzBySecond.put(second, window.meanHz());
            missingSamples += window.missingSamples();
            lastSecond = second;
        }

        private static @Nullable Double squared(@Nullable Double value) {
            return value == null ? null : value * value;
        }
    }

    /** A mean over windows, each weighted by its count of estimates; NaN while there is none. */
    private static final class Mean {
        private double sum;
        private double weight;

        void add(@Nullable Double value, long count) {
            if (value != null) {
                sum += value * count;
                weight += count;
            }
        }

        double value() {
            return sum / weight;
        }
    }
}
