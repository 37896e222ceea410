package io.freqtrack.cli.demo;

import static io.freqtrack.cli.demo.DemoReceivers.SINGLE;
import static io.freqtrack.cli.demo.DemoText.grouped;
import static io.freqtrack.cli.demo.DemoText.hertz;
import static java.util.stream.Collectors.joining;

import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.cli.demo.DemoReceivers.Station;
import io.freqtrack.config.JobConfig;
import io.freqtrack.wire.DeadLetter;
import io.freqtrack.wire.OutputListener;
import java.io.PrintStream;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** What the demo prints, all of it from the job's committed output: a line for each second, and a summary. */
public final class DemoResults implements OutputListener {
    private static final String SUMMARY_ROW = "%-12s%-21s%8s%11s%10s%10s%7s%n";

    /** By channel and estimator, in the order of the job file. */
    private final Map<String, Map<String, Totals>> totals = new LinkedHashMap<>();

    private final Map<String, Long> deadLettersByReason = new TreeMap<>();
    private final BandResults band;
    private final long startMillis;
    private final PrintStream lines;
    private long secondsDone;

    /** @param lines takes the line of each second */
    public DemoResults(JobConfig config, Instant start, PrintStream lines) {
        this.band = DemoReceivers.bandResults(start);
        this.startMillis = start.toEpochMilli();
        this.lines = lines;
        for (Station station : SINGLE) {
            Map<String, Totals> ofChannel = new LinkedHashMap<>();
            Objects.requireNonNull(config.settingsFor(station.channel()))
                    .signals()
                    .get(0)
                    .estimators()
                    .forEach(estimator -> ofChannel.put(estimator.name(), new Totals()));
            totals.put(station.channel(), ofChannel);
        }
    }

    /** How many seconds every estimator and the band have reported. */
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
        printWhatIsDone();
    }

    @Override
    public void track(Track track) {
        band.add(track);
    }

    @Override
    public void reading(Reading reading) {
        band.add(reading);
        Totals sums = totals.getOrDefault(reading.channel(), Map.of()).get(reading.estimator());
        if (sums != null) {
            sums.add(reading, (reading.endMillis() - startMillis) / 1000);
        }
        printWhatIsDone();
    }

    private void printWhatIsDone() {
        while (band.reachedMillis() > startMillis + secondsDone * 1000
                && allTotals()
                        .allMatch(each -> Math.min(each.lastWindowSecond, each.lastReadingSecond) > secondsDone)) {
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
            lines.println();
            band.printFinds(lines, startMillis);
            lines.printf("%nMean frequency, in Hz%n");
            printLine("time", channel -> channel);
        }
        printLine(
                second + " s",
                channel -> grouped("%,.3f", first(channel).meanHzBySecond.getOrDefault(second, Double.NaN)));
        band.printFinds(lines, startMillis + second * 1000);
        lines.flush();
        allTotals().forEach(each -> each.meanHzBySecond.remove(second));
    }

    private void printLine(String label, UnaryOperator<String> cellOfChannel) {
        StringBuilder line = new StringBuilder(String.format("%-5s", label));
        for (Station station : SINGLE) {
            int width =
                    3 + grouped("%,.3f", station.receiver().centerFrequencyHz()).length();
            String cell = cellOfChannel.apply(station.channel());
            line.append(" ".repeat(Math.max(1, width - cell.length()))).append(cell);
        }
        lines.println(line);
    }

    public void printSummary(PrintStream out) {
        if (secondsDone == 0) {
            return;
        }
        band.printSummary(out);
        out.printf(Locale.ROOT, "%nError against the true frequency, over %d s%n", secondsDone);
        out.printf(SUMMARY_ROW, "channel", "estimator", "SNR", "RMSE", "blind", "theory", "ratio");
        totals.forEach((channel, ofChannel) -> ofChannel.forEach((estimator, sums) -> {
            double rmseHz = sums.squaredError.root();
            double expectedHz = sums.squaredExpected.root();
            out.printf(
                    SUMMARY_ROW,
                    channel,
                    estimator,
                    grouped("%.1f dB", sums.snrDb.value()),
                    hertz(rmseHz),
                    hertz(sums.squaredBlind.root()),
                    hertz(expectedHz),
                    grouped("%.2f", rmseHz / expectedHz));
        }));
        out.println();
        out.println("The blind RMSE is told from the track alone, without the true frequency.");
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

    /** One estimator's windows and readings so far. */
    private static final class Totals {
        final Mean squaredError = new Mean();
        final Mean squaredBlind = new Mean();
        final Mean squaredExpected = new Mean();
        final Mean snrDb = new Mean();
        /** Those that are not yet printed. */
        final Map<Long, Double> meanHzBySecond = new HashMap<>();

        long missingSamples;
        long lastWindowSecond;
        long lastReadingSecond;

        void add(Window window, long second) {
            squaredError.addSquare(window.rmseHz(), (double) window.count());
            squaredExpected.addSquare(window.expectedRmseHz(), (double) window.count());
            snrDb.add(window.snrDb(), (double) window.count());
            meanHzBySecond.put(second, window.meanHz());
            missingSamples += window.missingSamples();
            lastWindowSecond = second;
        }

        void add(Reading reading, long second) {
            squaredBlind.addSquare(reading.blindRmseHz(), reading.coverage());
            lastReadingSecond = second;
        }
    }
}
