package io.freqtrack.cli;

import static io.freqtrack.testing.Prerequisites.recording;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.cli.EstimateCsv.Row;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Other people's recordings, whose answers come from FFTs, standards or their own decoders. */
class OffAirRecordingsTest {
    static final String FSK_BITS = "aaaaaaaac626c626f4dc1d98eef7a427999cd239d3f1";

    /** Slices fsk.complex at the middle of each symbol, from estimates that are one sample apart. */
    static String fskBits(double firstSample, List<Double> cyclesPerSample) {
        StringBuilder bits = new StringBuilder();
        for (int k = 0; k < 176; k++) {
            int nearest = (int) Math.round(53.6 + 100.074 * k - firstSample);
            bits.append(cyclesPerSample.get(nearest) > -0.0056 ? '1' : '0');
        }
        return new BigInteger(bits.toString(), 2).toString(16);
    }

    @ParameterizedTest
    @ValueSource(strings = {"complex", "angle", "unwrapped", "weighted"})
    void fskBurstGivesItsBits(String domain) {
        List<Row> rows = EstimateCsv.of(recording("fsk.complex"), "--sample-rate 1 --domain " + domain)
                .rows();

        assertThat(fskBits(
                        rows.get(0).sample(), rows.stream().map(Row::offsetHz).toList()))
                .isEqualTo(FSK_BITS);
    }

    @Test
    void squelchFindsTwoHomematicBursts() {
        List<List<Row>> bursts = EstimateCsv.of(recording("homematic.complex32s"), "--sample-rate 1 --squelch-db -42")
                .bursts();

        assertThat(bursts).hasSize(2);
        double[][] edges = {{17_711, 37_872}, {70_418, 99_391}};
        for (int i = 0; i < edges.length; i++) {
            List<Row> burst = bursts.get(i);
            assertThat(burst.get(0).sample()).isCloseTo(edges[i][0], within(60.0));
            assertThat(burst.get(burst.size() - 1).sample()).isCloseTo(edges[i][1], within(60.0));
            assertThat(percentile(burst.stream().mapToDouble(Row::offsetHz), 10))
                    .isCloseTo(-0.0314, within(0.001));
            assertThat(percentile(burst.stream().mapToDouble(Row::offsetHz), 90))
                    .isCloseTo(0.0070, within(0.001));
        }
    }

    @Test
    void rtlSdrBurstLiesWhereItsNameAndSpectrumPutIt() {
        EstimateCsv csv = EstimateCsv.of(recording("rtlsdr_868.625M_2M4_issue48.cu8"), "");

        assertThat(percentile(csv.hzBetween(74_000, 89_000), 50)).isCloseTo(868.903e6, within(3e3));
    }

    @Test
    void satelliteBurstInAFloatWav() {
        EstimateCsv csv = EstimateCsv.of(recording("is7spino.wav"), "");

        assertThat(csv.hzBetween(13_500, 15_000).average().orElseThrow()).isCloseTo(17_773.7, within(1.0));
    }

    @Test
    void squelchFindsTheTimeSlotsOfADmrCall() {
        EstimateCsv csv = EstimateCsv.of(recording("dmr_call_48k.sigmf-meta"), "--squelch-db -20");
        List<List<Row>> bursts = csv.bursts();

        assertThat(bursts).hasSize(26);
        for (int i = 0; i < bursts.size(); i++) {
            assertThat(bursts.get(i).get(0).sample()).isCloseTo(8049 + 2880.0 * i, within(60.0));
        }
        assertThat(csv.rows()).allMatch(row -> row.frequencyHz() == 446_006_250 + row.offsetHz());
    }

    @ParameterizedTest
    @CsvSource({"DF0KL, 351744, 12001.14", "HB9RYZ, 353792, 12001.13"})
    void dcf77IsWithin20MillihertzOfItsAtomicClock(String station, int samples, double rateHz) {
        EstimateCsv csv = EstimateCsv.of(
                recording("20171127T104156Z_77500_" + station + "_iq.wav"), "--decimate 120 --length 100");
        Row last = csv.rows().get(csv.rows().size() - 1);
        double meanSquare = csv.settledHz().stream()
                .mapToDouble(hz -> (hz - 77_500) * (hz - 77_500))
                .average()
                .orElseThrow();

        assertThat(csv.err())
                .contains(samples + " samples", "from the GPS stamps")
                .doesNotContain("warning");
        assertThat(csv.err()).containsPattern("start +2017-11-27T10:41:5[56]");
        assertThat(last.sample() / last.seconds()).isCloseTo(rateHz, within(0.01));
        assertThat(Math.sqrt(meanSquare)).isLessThanOrEqualTo(0.02);
    }

    @Test
    void mainsDriftsAsAnFftSays() {
        EstimateCsv csv = EstimateCsv.of(recording("001_ref.wav"), "");

        assertThat(csv.hzBetween(30 * 400, 40 * 400).average().orElseThrow()).isCloseTo(50.038, within(0.002));
        assertThat(csv.hzBetween(220 * 400, 230 * 400).average().orElseThrow()).isCloseTo(49.973, within(0.002));
    }

    private static double percentile(DoubleStream values, double percent) {
        double[] sorted = values.sorted().toArray();
        return sorted[(int) (sorted.length * percent / 100)];
    }
}
