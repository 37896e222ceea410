package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.testing.Cli;
import io.freqtrack.testing.Prerequisites;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code estimate --find} on real recordings, against frequencies that FFTs of them give. */
class FindOffAirTest {
    @ParameterizedTest
    @CsvSource({
        "gr01.wav, --phase-order 2, 1, 2.5, 1524, 4",
        "ao73.wav, --phase-order 2, 1, 4, 1083, 4",
        "picsat.wav, --phase-order 2 --length 100ms --every 10ms, 1, 1.4, 1469.2, 2",
        "20171127T104156Z_77500_DF0KL_iq.wav, --most 16, 1, 15, 77500, 0.1",
        "001_ref.wav, --band 40:60, 1, 225, 49.973, 0.01"
    })
    void findsTheSignalAndNoOther(
            String file, String flags, int signals, double seconds, double hz, double toleranceHz) {
        Cli.Result result = Cli.run(Stream.concat(
                        Stream.of("estimate", Prerequisites.recording(file).toString(), "--find"),
                        Arrays.stream(flags.split(" ")))
                .toArray(String[]::new));

        assertThat(result.exitCode()).as(result.err()).isZero();
        List<List<String>> table =
                result.out().lines().map(line -> List.of(line.split(",", -1))).toList();
        List<String> header = table.get(0);
        List<List<String>> rows = table.subList(1, table.size());
        assertThat(rows.stream().map(row -> row.get(0)).distinct()).hasSize(signals);
        List<String> nearest = rows.stream()
                .filter(row -> row.get(header.indexOf("settled")).equals("true"))
                .min(Comparator.comparingDouble(
                        row -> Math.abs(Double.parseDouble(row.get(header.indexOf("seconds"))) - seconds)))
                .orElseThrow();
        assertThat(Double.parseDouble(nearest.get(header.indexOf("seconds")))).isCloseTo(seconds, within(0.06));
        // A row may lie 50 ms from that time, in which the fastest of these moves by 6 Hz.
        List<String> next = rows.get(rows.indexOf(nearest) + 1);
        double[] times = Stream.of(nearest, next)
                .mapToDouble(row -> Double.parseDouble(row.get(header.indexOf("seconds"))))
                .toArray();
        double[] hertz = Stream.of(nearest, next)
                .mapToDouble(row -> Double.parseDouble(row.get(header.indexOf("frequency_hz"))))
                .toArray();
        assertThat(hertz[0] + (hertz[1] - hertz[0]) * (seconds - times[0]) / (times[1] - times[0]))
                .isCloseTo(hz, within(toleranceHz));
    }
}
