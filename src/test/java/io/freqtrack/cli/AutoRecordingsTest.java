package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.testing.Cli;
import io.freqtrack.testing.Prerequisites;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code estimate --auto} on other people's recordings, against answers from FFTs and from their sources. */
class AutoRecordingsTest {
    /** One signal's settled offsets in Hz, by their seconds. */
    private record Track(String name, NavigableMap<Double, Double> hz) {
        double at(double seconds) {
            Map.Entry<Double, Double> before = hz.floorEntry(seconds);
            Map.Entry<Double, Double> after = hz.higherEntry(seconds);
            return before == null || after == null
                    ? Double.NaN
                    : before.getValue()
                            + (after.getValue() - before.getValue())
                                    * (seconds - before.getKey())
                                    / (after.getKey() - before.getKey());
        }

        long bursts(double leastPauseSeconds) {
            return 1
                    + hz.keySet().stream()
                            .skip(1)
                            .filter(seconds -> seconds - hz.lowerKey(seconds) > leastPauseSeconds)
                            .count();
        }
    }

    private static List<Track> tracks(String recording, String... flags) {
        Cli.Result result = Cli.run(Stream.concat(
                        Stream.of("estimate", Prerequisites.recording(recording).toString(), "--auto"),
                        Stream.of(flags))
                .toArray(String[]::new));
        assertThat(result.exitCode()).as(result.err()).isZero();
        Map<String, Track> tracks = new LinkedHashMap<>();
        result.out()
                .lines()
                .skip(1)
                .map(row -> row.split(","))
                .filter(row -> row[6].equals("true"))
                .forEach(row -> tracks.computeIfAbsent(row[0], name -> new Track(name, new TreeMap<>()))
                        .hz()
                        .put(Double.valueOf(row[3]), Double.valueOf(row[4])));
        return new ArrayList<>(tracks.values());
    }

    private static Track named(List<Track> tracks, String prefix) {
        return tracks.stream()
                .filter(track -> track.name().startsWith(prefix))
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "40kmV1.wav, 15, 11.2 1675 12.0 1667 12.8 1601",
        "ao73.wav, 4, 1 1112 2 1100 3 1095 4 1083",
        "picsat.wav, 2, 0.8 1503.4 1.1 1486.3 1.4 1469.2",
        "gr01.wav, 4, 1.5 1635 2.5 1524 3.5 1409",
        "shaonian_xing.wav, 4, 0.7 12375",
        "001_ref.wav, 0.005, 35 50.038 225 49.973",
        "191111_110115.wav, 3, 7.27 1253.45 7.43 1240.95 7.59 1259.7 7.75 1234.7 7.91 1272.2 8.07 1265.95 8.23 1247.2"
    })
    void oneOfTheSignalsGivesTheAnswer(String recording, double toleranceHz, String secondsAndHz) {
        double[] answer = Arrays.stream(secondsAndHz.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();

        assertThat(tracks(recording)).anySatisfy(track -> {
            for (int i = 0; i < answer.length; i += 2) {
                assertThat(track.at(answer[i])).isCloseTo(answer[i + 1], within(toleranceHz));
            }
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"DF0KL", "HB9RYZ"})
    void dcf77IsWithinFiftyMillihertz(String receiver) {
        assertThat(named(tracks("20171127T104156Z_77500_" + receiver + "_iq.wav"), "carrier1")
                        .hz()
                        .values())
                .hasSizeGreaterThan(20)
                .allSatisfy(hz -> assertThat(hz).isCloseTo(0, within(0.05)));
    }

    @Test
    void rttyIsOneSignalOfTwoTones() {
        assertThat(tracks("rtty_7n1.wav"))
                .singleElement()
                .satisfies(track ->
                        assertThat(shareOnTones(track, 2, 60, 666.5, 1091.5)).isGreaterThan(0.9));
    }

    @Test
    void theBalloonIsOneSignalOfFourTones() {
        Track track = named(tracks("horusb_iq_s16.raw", "--format", "ci16_le", "--sample-rate", "48k"), "fsk");

        assertThat(shareOnTones(track, 2, 70, 5714, 5983, 6255, 6525)).isGreaterThan(0.9);
    }

    /** Of a hundred symbols at 100 Bd, read at the best timing. Every tone must have its part. */
    private static double shareOnTones(Track track, double fromSeconds, double toleranceHz, double... tones) {
        return IntStream.range(0, 10)
                .mapToDouble(timing -> Arrays.stream(tones)
                        .map(tone -> IntStream.range(0, 100)
                                        .filter(k ->
                                                Math.abs(track.at(fromSeconds + k / 100.0 + timing / 1000.0) - tone)
                                                        < toleranceHz)
                                        .count()
                                / 100.0)
                        .map(share -> share > 0.1 && share < 0.8 ? share : 0)
                        .sum())
                .max()
                .orElseThrow();
    }

    @Test
    void theFskBurstGivesItsBits() {
        Track track = named(tracks("fsk.complex", "--sample-rate", "1"), "fsk");
        StringBuilder bits = new StringBuilder();
        IntStream.range(0, 176).forEach(k -> bits.append(track.at(53.6 + 100.074 * k) > -0.0056 ? '1' : '0'));

        assertThat(new BigInteger(bits.toString(), 2).toString(16))
                .isEqualTo("aaaaaaaac626c626f4dc1d98eef7a427999cd239d3f1");
        assertThat(track.hz().lastKey()).isLessThan(18_000);
    }

    @ParameterizedTest
    @CsvSource({
        "homematic.complex32s, 1, 2, 17711, 99391, 200",
        "dmr_call_48k.sigmf-meta, 48000, 26, 0.1677, 1.697, 0.01",
        "is7spino.wav, 100000, 1, 0.082, 0.299, 0.003",
        "rtlsdr_868.625M_2M4_issue48.cu8, 2400000, 1, 0.0306, 0.0374, 0.0003"
    })
    void burstsComeWithoutTheNoiseBetweenThem(
            String recording, String rate, int bursts, double from, double to, double slack) {
        Track track = named(tracks(recording, "--sample-rate", rate), "fsk1");

        assertThat(track.bursts(slack)).isEqualTo(bursts);
        assertThat(track.hz().firstKey()).isCloseTo(from, within(slack));
        assertThat(track.hz().lastKey()).isCloseTo(to, within(slack));
    }
}
