package io.freqtrack.channel.find;

import static io.freqtrack.simulation.SimulatedSignal.doppler;
import static io.freqtrack.simulation.SimulatedSignal.sweep;
import static io.freqtrack.simulation.SimulatedSignal.tone;
import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.channel.find.FindRun.Row;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import io.freqtrack.simulation.CrowdedBand;
import io.freqtrack.simulation.Modulation;
import io.freqtrack.simulation.Receiver;
import io.freqtrack.simulation.SimulatedBand;
import io.freqtrack.simulation.TrueTrack;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each carrier is one signal, soon, and about as exact as theory allows. */
class FindAccuracyTest {
    @ParameterizedTest
    @ValueSource(strings = {"cf32_le", "ri16_le"})
    void tenCarriersFrom18To65DbHz(String format) {
        Receiver receiver = new Receiver(48_000, 437e6, SampleFormat.parse(format), 4800);

        assertEachIsOneSignal(FindRun.of(CrowdedBand.of(receiver, 30), receiver, 30), 30);
    }

    @ParameterizedTest
    @CsvSource({"65, 20, 100", "40, 40, 20", "22, 22, 20", "50, 30, 5"})
    void twoThatCrossKeepTheirNames(double risingDbHz, double fallingDbHz, double hzPerSecond) {
        double reachHz = 10 * hzPerSecond;
        SimulatedBand band = SimulatedBand.noise()
                .with("rising", risingDbHz, sweep(900 - reachHz, 900 + reachHz, 20))
                .with("falling", fallingDbHz, sweep(900 + reachHz, 900 - reachHz, 20));

        assertEachIsOneSignal(FindRun.of(band, FindRun.NARROW, 20), 20);
    }

    @ParameterizedTest
    @CsvSource({"65, 65", "65, 30", "18, 18"})
    void twoThatAre40HzApart(double lowDbHz, double highDbHz) {
        SimulatedBand band =
                SimulatedBand.noise().with("low", lowDbHz, tone(-777)).with("high", highDbHz, tone(-737));

        assertEachIsOneSignal(FindRun.of(band, FindRun.NARROW, 15), 15);
    }

    @ParameterizedTest
    @CsvSource({"2, 1200, 38", "2, 1200, 65", "2, 9600, 45", "4, 1200, 48"})
    void pskIsOneSignalAtItsTrueFrequency(int order, double baud, double cn0DbHz) {
        SimulatedBand band =
                SimulatedBand.noise().with("psk", cn0DbHz, sweep(5000, 4100, 6).with(Modulation.psk(order, baud)));

        assertEachIsOneSignal(
                new FindRun(FindRun.finding(16, FrontEndSpec.NONE.withPhaseOrder(order))).play(band, FindRun.WIDE, 6),
                6);
    }

    @ParameterizedTest
    @CsvSource({"35, 20", "45, 14", "65, 20"})
    void morseIsOneSignalThroughItsPauses(double cn0DbHz, double wordsPerMinute) {
        SimulatedBand band = SimulatedBand.noise()
                .with("morse", cn0DbHz, sweep(1000, 2000, 20).with(Modulation.morse(wordsPerMinute)));

        assertEachIsOneSignal(FindRun.of(band, FindRun.NARROW, 20), 20);
    }

    /** The frames stretch at the lowest rates, and the faint search goes slice by slice at the highest. */
    @ParameterizedTest
    @CsvSource({"400, 50, 45, 20", "44100, -9000, 30, 4", "250000, 100000, 19, 10"})
    void otherRates(double rateHz, double hz, double cn0DbHz, double seconds) {
        Receiver receiver = new Receiver(rateHz, 0, SampleFormat.CF32_LE, 4096);
        FindRun run = FindRun.of(SimulatedBand.noise().with("tone", cn0DbHz, tone(hz)), receiver, seconds);

        assertThat(run.rows).hasSize(1);
        assertThat(FindRun.rmseHz(run.signalsOn(run.truth.get(0)).get(0), run.truth.get(0)))
                .isLessThan(limitHz(cn0DbHz));
    }

    /** The minute around the closest approach of a pass at 437 MHz, where it moves by 155 Hz/s. */
    @ParameterizedTest
    @CsvSource({"20, 0.85", "16, 0.7"})
    void aFaintPassIsFollowedWithinATenthOfAHertz(double cn0DbHz, double share) {
        double shiftHz = 10_000;
        double scaleSeconds = shiftHz / 155;
        Air air = new Air(12_000, 60, 1)
                .carrier(cn0DbHz, seconds -> -shiftHz * Math.hypot(scaleSeconds, seconds - 30), seconds -> 1);

        FindRun run = air.into(new FindRun(FindRun.finding(16, FrontEndSpec.NONE)));

        assertThat(run.rows.keySet()).hasSize(1);
        long good = run.rows.values().iterator().next().stream()
                .filter(row -> Math.abs(row.hz()
                                + shiftHz * (row.seconds() - 30) / Math.hypot(scaleSeconds, row.seconds() - 30))
                        < 0.1)
                .count();
        assertThat(0.1 * (double) good / 60).isGreaterThan(share);
    }

    @Test
    @Tag("soak")
    void aWholePassAt20DbHzIsFollowedWithinATenthOfAHertz() {
        for (double cn0DbHz : new double[] {20, 16, 15, 14}) {
            FindRun run =
                    FindRun.of(SimulatedBand.noise().with("pass", cn0DbHz, doppler(0, 10_000, 516)), FindRun.WIDE, 515);
            List<Row> rows = run.rows.values().stream().flatMap(List::stream).toList();
            System.out.printf(
                    "%.0f dB-Hz: %d signals, rows for %.3f of the time and within 0.1 Hz for %.3f, RMSE %.3f Hz%n",
                    cn0DbHz,
                    run.rows.size(),
                    shareWithin(1e9, run, 515),
                    shareWithin(0.1, run, 515),
                    FindRun.rmseHz(rows, run.truth.get(0)));

            assertThat(FindRun.rmseHz(rows, run.truth.get(0))).isLessThan(0.1);
            if (cn0DbHz == 20) {
                assertThat(shareWithin(0.1, run, 515)).isGreaterThan(0.85);
                assertThat(run.rows).hasSize(1);
            }
        }
    }

    private static double shareWithin(double hz, FindRun run, double seconds) {
        long rows = run.rows.values().stream()
                .flatMap(List::stream)
                .filter(row -> Math.abs(row.errorHz(run.truth.get(0))) < hz)
                .count();
        return 0.1 * (double) rows / seconds;
    }

    private static void assertEachIsOneSignal(FindRun run, double seconds) {
        assertThat(run.rows.keySet()).hasSameSizeAs(run.truth);
        for (TrueTrack truth : run.truth) {
            double[] onAir = DoubleStream.iterate(0, time -> time < seconds, time -> time + 0.1)
                    .filter(time -> !Double.isNaN(truth.frequencyHz(time)))
                    .toArray();
            assertThat(run.signalsOn(truth)).as(truth.name()).hasSize(1);
            List<Row> rows = run.signalsOn(truth).get(0);
            double waitSeconds = rows.get(0).seconds() - onAir[0];
            assertThat(waitSeconds).as("the wait for %s", truth.name()).isBetween(0.0, 6.0);
            assertThat(0.1 * rows.size())
                    .as("the seconds of %s", truth.name())
                    .isGreaterThan(0.1 * onAir.length - waitSeconds - 2.5);
            assertThat(FindRun.rmseHz(rows, truth)).as(truth.name()).isLessThan(limitHz(truth.cn0DbHz()));
        }
    }

    /** One and a half times the Cramér-Rao bound for 1 s, and 0.06 Hz. */
    private static double limitHz(double cn0DbHz) {
        return 1.5 * Math.sqrt(6 / Math.pow(10, cn0DbHz / 10)) / (2 * Math.PI) + 0.06;
    }
}
