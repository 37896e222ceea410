package io.freqtrack.cli;

import static io.freqtrack.testing.Prerequisites.recording;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.testing.Cli;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code jobs/counter.yaml} on off-air recordings. The levels and C/N₀ are those of Welch spectra of the files. */
class CounterJobTest {
    /** The seconds that the blind error takes to gather its first terms. */
    private static final int FILLING = 6;

    @ParameterizedTest
    @CsvSource({"DF0KL, 77500.007, -34.1, 36.5", "HB9RYZ, 77500.012, -15.0, 37.3"})
    void dcf77GivesAReadingEverySecond(String station, double receivedHz, double levelDb, double cn0DbHz) {
        Map<String, double[]> readings = read("20171127T104156Z_77500_" + station + "_iq.wav", "dcf77-site");

        assertThat(readings.get("counter_hz")).hasSize(23);
        assertThat(mean(readings.get("counter_hz"))).isCloseTo(receivedHz, within(0.003));
        assertThat(mean(readings.get("level_db"))).isCloseTo(levelDb, within(0.3));
        assertThat(mean(readings.get("cn0_db_hz"))).isCloseTo(cn0DbHz, within(1.0));
        double scatterHz = Math.sqrt(mean(Arrays.stream(readings.get("fit_hz"))
                .map(hz -> Math.pow(hz - receivedHz, 2))
                .toArray()));
        assertThat(mean(readings.get("fit_error_hz")) / scatterHz).isBetween(0.6, 1.5);
        assertThat(mean(readings.get("blind_rmse_hz"))).isBetween(0.004, 0.013);
    }

    @Test
    void soDoesTheMains() {
        Map<String, double[]> readings = read("001_ref.wav", "mains-logger");

        for (String column : List.of("counter_hz", "fit_hz")) {
            double[] hz = readings.get(column);
            assertThat(hz).hasSize(482 - FILLING - 1);
            assertThat(mean(Arrays.copyOfRange(hz, 30 - FILLING, 40 - FILLING))).isCloseTo(50.038, within(0.002));
            assertThat(mean(Arrays.copyOfRange(hz, 220 - FILLING, 230 - FILLING)))
                    .isCloseTo(49.973, within(0.002));
        }
        assertThat(mean(readings.get("level_db"))).isCloseTo(-5.77, within(0.05));
        assertThat(mean(readings.get("cn0_db_hz"))).isCloseTo(83.5, within(1.0));
    }

    /** The reading's columns, for the whole seconds after the first few. An empty field fails. */
    private static Map<String, double[]> read(String file, String channel) {
        Cli.Result result =
                EstimateCsv.run(recording(file), "--job jobs/counter.yaml --window 1s --channel " + channel);
        assertThat(result.exitCode()).as(result.err()).isZero();
        List<List<String>> lines =
                result.out().lines().map(line -> List.of(line.split(",", -1))).toList();
        List<List<String>> rows = lines.subList(1 + FILLING, lines.size() - 1);
        Map<String, double[]> columns = new HashMap<>();
        for (String name : List.of("blind_rmse_hz", "counter_hz", "fit_hz", "fit_error_hz", "level_db", "cn0_db_hz")) {
            int column = lines.get(0).indexOf(name);
            assertThat(rows).as(name).noneMatch(row -> row.get(column).isEmpty());
            columns.put(
                    name,
                    rows.stream()
                            .mapToDouble(row -> Double.parseDouble(row.get(column)))
                            .toArray());
        }
        return columns;
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }
}
