package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.testing.Cli;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The track that {@code estimate} wrote, and its messages. */
record EstimateCsv(List<Row> rows, String err) {
    record Row(double sample, double seconds, double offsetHz, double frequencyHz, boolean settled) {}

    /** The flags are separated by spaces. */
    static Cli.Result run(Path file, String flags) {
        Stream<String> words = flags.isEmpty() ? Stream.empty() : Stream.of(flags.split(" "));
        return Cli.run(
                Stream.concat(Stream.of("estimate", file.toString()), words).toArray(String[]::new));
    }

    static EstimateCsv of(Path file, String flags) {
        return of(run(file, flags));
    }

    static EstimateCsv of(Cli.Result result) {
        assertThat(result.exitCode()).as(result.err()).isZero();
        assertThat(result.out()).startsWith("sample,seconds,offset_hz,frequency_hz,settled\n");
        List<Row> rows = result.out()
                .lines()
                .skip(1)
                .map(line -> line.split(","))
                .map(fields -> new Row(
                        Double.parseDouble(fields[0]),
                        Double.parseDouble(fields[1]),
                        Double.parseDouble(fields[2]),
                        Double.parseDouble(fields[3]),
                        Boolean.parseBoolean(fields[4])))
                .toList();
        return new EstimateCsv(rows, result.err());
    }

    List<Double> settledHz() {
        return rows.stream().filter(Row::settled).map(Row::frequencyHz).toList();
    }

    DoubleStream hzBetween(double fromSample, double toSample) {
        return rows.stream()
                .filter(row -> row.sample >= fromSample && row.sample <= toSample)
                .mapToDouble(Row::frequencyHz);
    }

    /** The runs of rows that are one sample apart. */
    List<List<Row>> bursts() {
        List<List<Row>> bursts = new ArrayList<>();
        int start = 0;
        for (int i = 1; i <= rows.size(); i++) {
            if (i == rows.size() || rows.get(i).sample - rows.get(i - 1).sample > 1.5) {
                bursts.add(rows.subList(start, i));
                start = i;
            }
        }
        return bursts;
    }
}
