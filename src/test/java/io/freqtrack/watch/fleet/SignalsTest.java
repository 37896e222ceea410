package io.freqtrack.watch.fleet;

import static io.freqtrack.watch.Records.CENTER_HZ;
import static io.freqtrack.watch.Records.ESTIMATOR;
import static io.freqtrack.watch.Records.reading;
import static io.freqtrack.watch.Records.restart;
import static io.freqtrack.watch.Records.spectrum;
import static io.freqtrack.watch.Records.track;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.data.Spectrum;
import io.freqtrack.watch.fleet.TableQuery.Column;
import io.freqtrack.watch.view.Views;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The fleet with inputs that have signals, readings and spectra. */
class SignalsTest {
    private Fleet fleet = new Fleet(Fleet.Budget.DEFAULT);

    private Views.Table table(String search, long nowMillis) {
        return fleet.table(new TableQuery(search, Column.NAME, false, 1), nowMillis);
    }

    private Views.Chart open(String channel) {
        return fleet.open(new ChartQuery(channel, null, Double.POSITIVE_INFINITY, null, 4000, 16));
    }

    private void addTracks(String... channels) {
        List.of(channels).forEach(channel -> fleet.add(track(channel, ESTIMATOR, 0, 1), 0));
    }

    @Test
    void readingsAndSpectraTellWhatASlashMeans() {
        addTracks("site/a/beacon", "site/a-2", "site/b", "site/c/", "/d");
        fleet.add(spectrum("site/a", 0), 0);
        fleet.add(reading("site/a-2", null, 0, 1), 0);
        fleet.add(reading("site/b", null, 0, 1), 0);

        assertThat(table("", 0).rows())
                .extracting(Views.Row::name, Views.Row::input)
                .containsExactly(
                        tuple("/d", null),
                        tuple("site/a", null),
                        tuple("site/a/beacon", "site/a"),
                        tuple("site/a-2", null),
                        tuple("site/b", null),
                        tuple("site/c/", null));
        assertThat(open("site")).isNull();
        assertThat(open("site/a/beacon").input()).isEqualTo("site/a");
    }

    @Test
    void withoutThemOnlyNamesOfOneStreamAreSignals() {
        addTracks("kiwi/dcf77", "kiwi/msf", "roof/rx");
        fleet.add(restart("site/rx1", 1), 0);
        fleet.add(restart("site/rx2", 2), 0);

        assertThat(table("", 0).rows()).extracting(Views.Row::input).containsExactly("kiwi", "kiwi", null, null, null);
        assertThat(open("kiwi").band().signals())
                .extracting(Views.Signal::channel)
                .containsExactly("kiwi/dcf77", "kiwi/msf");
        assertThat(open("kiwi").band().waterfall()).isNull();
    }

    @Test
    void theLongestSignalOfTheLongestInputIsHeld() {
        String input = "i".repeat(Limits.NAME_BYTES);
        addTracks(input + "/" + "s".repeat(Limits.SIGNAL_NAME_BYTES), input + "/other");

        assertThat(table("", 0).rows()).extracting(Views.Row::input).containsExactly(input, input);
    }

    @Test
    void anHourOfBurstsDisplacesOnlyItsOwnOldest() {
        fleet.add(track("other", ESTIMATOR, 0, new double[2000]), 0);
        for (int second = 0; second < 3600; second++) {
            fleet.add(spectrum("band", second), 0);
            fleet.add(reading("band/steady", "steady", second, 1), 0);
            for (int burst = 0; burst < 15; burst++) {
                String name = second + "-" + burst;
                fleet.add(track("band/" + name, ESTIMATOR, second * 1000L, 1, 2, 3), 0);
                fleet.add(reading("band/" + name, name, second, 1), 0);
            }
        }

        Views.Table table = table("", 0);

        assertThat(table.channels()).isEqualTo(Fleet.SIGNALS_PER_INPUT + 2);
        assertThat(table.droppedChannels()).isEqualTo(15 * 3600 + 1 - Fleet.SIGNALS_PER_INPUT);
        int onTheAir = 1 + 15 * 5;
        assertThat(table.inputs())
                .isEqualTo(
                        Map.of("band", new Views.Input(Fleet.SIGNALS_PER_INPUT, Fleet.SIGNALS_PER_INPUT - onTheAir)));
        assertThat(table.matches()).as("with the five that ended last").isEqualTo(2 + onTheAir + 5);
        assertThat(table("band/", 0).matches()).isEqualTo(Fleet.SIGNALS_PER_INPUT);
        assertThat(open("other").estimators().get(0).trace().seconds()).hasSize(2000);
        assertThat(open("band/steady").stability().readings()).isEqualTo(64);
        Views.Band band = open("band").band();
        assertThat(band.signals().size() + band.signalsLeftOut()).isEqualTo(Fleet.SIGNALS_PER_INPUT);
        assertThat(band.signals())
                .hasSize(500)
                .extracting(Views.Signal::channel)
                .contains("band/steady", "band/3599-0");
    }

    @Test
    void channelsShareTheBudgetForSpectraButAnOpenedOneKeepsItsOwn() {
        fleet = new Fleet(new Fleet.Budget(1 << 20, 8192, 1024, 1024, 1 << 16));
        fleet.add(spectrum("opened", 0), 0);
        open("opened");
        for (int second = 1; second < 100; second++) {
            for (String channel : List.of("opened", "b", "c", "d")) {
                fleet.add(spectrum(channel, second), 0);
            }
        }

        assertThat(open("opened").band().waterfall().columns()).hasSize(100);
        assertThat(open("b").band().waterfall().columns()).hasSize((1 << 14) / (2048 + 128));
    }

    @Test
    void spectraBeyondTheLimitsAreCountedAndNotHeld() {
        fleet.add(new Spectrum("a", 0, 1, 1, 0, 0, 1, 1, new float[8]), 0);
        fleet.add(new Spectrum("a", 0, 0, 1, 0, 0, 1, 1, new float[0]), 0);
        fleet.add(new Spectrum("a", 0, 0, 1, 0, 0, 1, 1, new float[100_000]), 0);
        fleet.add(new Spectrum("a", 0, 0, 1, 0, 0, Double.NaN, 1, new float[8]), 0);
        fleet.add(new Spectrum("a", 0, 0, 1, 0, 0, -1, 1, new float[8]), 0);

        assertThat(table("", 0).refusedRecords()).isEqualTo(5);
        assertThat(table("", 0).channels()).isZero();
    }

    @Test
    void aReadingCountsOnceAndAMissingOneIsABreak() {
        IntStream.of(0, 1, 2, 2, 3, 5, 6, 7).forEach(second -> fleet.add(reading("a", null, second, second % 2), 0));

        Views.Stability stability = open("a").stability();

        assertThat(List.of(stability.readings(), stability.breaks())).containsExactly(7, 1);
        assertThat(stability.octaves().get(0).terms()).isEqualTo(3 + 2);
        assertThat(stability.octaves().get(0).adev() * CENTER_HZ).isBetween(0.7071, 0.7072);
    }

    @Test
    void streamsAlternateOnlyWhileTheyKeepComingBack() {
        long now = 7 * 3_600_000L;
        for (int i = 0; i < 8; i++) {
            fleet.add(restart("shared/beacon", i % 2), now + i);
            fleet.add(restart("shared/telemetry", i % 2), now + i);
            fleet.add(restart("rebooting", 0), now + i);
            fleet.add(restart("one file after another", i), now + i);
            fleet.add(restart("hourly", i % 2), i * 3_600_000L);
        }

        assertThat(table("", now + 1000).alternating().names()).containsExactly("rebooting", "shared");
        assertThat(table("", now + 70_000).alternating().names()).isEmpty();
    }
}
