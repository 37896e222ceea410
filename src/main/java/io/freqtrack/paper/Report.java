package io.freqtrack.paper;

import io.freqtrack.plot.Figure;
import io.freqtrack.simulation.Scenario;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One self-contained page on a study. Its words are in the resource {@code report.html}, with a slot for each result. */
public final class Report {
    private static final Pattern SLOT = Pattern.compile("\\{\\{(.+?)}}");
    private static final int TABLES = 10;

    private Report() {}

    /** What {@code progress} will add up to. */
    public static long work(int trials) {
        return NoiseStudy.work(trials);
    }

    /** Runs the trials that the additions need, and draws. */
    public static String html(Study study, LongConsumer progress) {
        Map<String, String> slots = new ConcurrentHashMap<>(words(study));
        ReportFigures.of(study, new NoiseStudy(study.seed, study.trials, progress)).entrySet().parallelStream()
                .forEach(figure -> slots.put("figure " + figure.getKey(), dataUri(figure.getValue())));
        return SLOT.matcher(Resources.text("report.html"))
                .replaceAll(slot ->
                        Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)), slot.group())));
    }

    private static Map<String, String> words(Study study) {
        int misses = study.misses().size();
        Map<String, String> slots = new HashMap<>();
        slots.put("verdict", misses == 0 ? "within" : "miss");
        slots.put("within", Integer.toString(Study.figureCount() - misses));
        slots.put("count", Integer.toString(Study.figureCount()));
        slots.put("seed", Long.toString(study.seed));
        slots.put("trials", Integer.toString(study.trials));
        slots.put("trials per point", Integer.toString(NoiseStudy.trialsPerPoint(study.trials)));
        for (Scenario run : Scenario.values()) {
            slots.put(run.name(), run + ": " + run.description);
        }
        for (int table = 1; table <= TABLES; table++) {
            slots.put("table " + table, ReportTables.comparison(study, table));
        }
        slots.put("table A", ReportTables.unwrapped(study));
        return slots;
    }

    private static String dataUri(Figure figure) {
        try {
            return "data:image/png;base64," + Base64.getEncoder().encodeToString(figure.png());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
