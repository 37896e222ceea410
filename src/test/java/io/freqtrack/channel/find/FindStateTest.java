package io.freqtrack.channel.find;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.data.Spectrum;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.FindSettings;
import io.freqtrack.channel.settings.SpectrumSettings;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The finder's state is whole, and bounded. */
class FindStateTest {
    @ParameterizedTest
    @CsvSource({"1, 0", "1, 2", "2, 0"})
    void noCutAndNoRestoreChangesABit(int phaseOrder, int iqSkew) {
        Air air = new Air(6250, 24, 1)
                .carrier(45, seconds -> (-2400 + 20 * seconds) * seconds, seconds -> seconds % 0.5 < 0.3 ? 1 : 0)
                .carrier(33, seconds -> (-1800 - 15 * seconds) * seconds, seconds -> 1)
                .carrier(50, seconds -> 700 * seconds, seconds -> seconds % 7 < 3 ? 1 : 0)
                .carrier(40, seconds -> 2500 * seconds, seconds -> seconds < 2.5 ? 1 : 0)
                .tone(17, 1900)
                .tone(26, 100);
        Arrays.fill(air.re, 100_000, 100_300, Double.NaN);
        Arrays.fill(air.re, 125_000, 125_500, 0);
        Arrays.fill(air.im, 125_000, 125_500, 0);
        FrontEndSpec frontEnd = FrontEndSpec.NONE.withPhaseOrder(phaseOrder).withIqSkew(iqSkew);
        ChannelSettings settings = new ChannelSettings(
                List.of(), 0, FindRun.finding(5, frontEnd).find(), new SpectrumSettings(frontEnd, 700));
        FindRun whole = new FindRun(settings);
        whole.accept(air.block(0, air.re.length));

        FindRun cut = new FindRun(settings);
        SplittableRandom random = new SplittableRandom(3);
        for (int from = 0, to; from < air.re.length; from = to) {
            to = Math.min(air.re.length, from + 1 + random.nextInt(random.nextBoolean() ? 10 : 3000));
            cut.accept(air.block(from, to));
            cut.saveAndRestore();
        }

        assertThat(whole.found).isGreaterThan(1);
        assertThat(whole.spectra).hasSizeGreaterThan(30);
        Map<String, List<String>> expected = described(whole);
        Map<String, List<String>> actual = described(cut);
        assertThat(actual.keySet()).isEqualTo(expected.keySet());
        expected.forEach(
                (series, records) -> assertThat(actual.get(series)).as(series).containsExactlyElementsOf(records));
        assertThat(cut.leftOut).isEqualTo(whole.leftOut);
    }

    @Test
    void oneCarrierAt48kTakesUnderOneMegabyte() {
        Air air = new Air(48_000, 4, 1).tone(40, 500);
        FindRun run = new FindRun(FindRun.finding(16, FrontEndSpec.NONE));

        run.accept(air.block(0, air.re.length, 0, false));

        assertThat(run.found).isEqualTo(1);
        assertThat((long) run.saved().length).isBetween(run.channel.stateBytes() / 2, run.channel.stateBytes());
        assertThat(run.channel.stateBytes()).isLessThan(1_000_000);
    }

    @Test
    void burstsDoNotGrowTheState() {
        assertBurstsLeaveItBounded(2);
    }

    @Test
    @Tag("soak")
    void notEvenForAnHour() {
        assertBurstsLeaveItBounded(60);
    }

    /** Three bursts a second, of 0.2 to 2 s, each somewhere else, and names that are held for a day. */
    private static void assertBurstsLeaveItBounded(int minutes) {
        ChannelSettings finding = FindRun.finding(16, FrontEndSpec.NONE);
        FindRun run = new FindRun(new ChannelSettings(
                List.of(), 0, new FindSettings(finding.find().template(), 16, 86_400_000), null));
        SplittableRandom random = new SplittableRandom(4);
        int[] bytes = new int[6 * minutes];
        for (int piece = 0; piece < bytes.length; piece++) {
            Air air = new Air(12_000, 10, piece);
            for (int burst = 0; burst < 30; burst++) {
                double hz = random.nextDouble(-5800, 5800);
                double start = random.nextDouble(8);
                double end = start + random.nextDouble(0.2, 2);
                air.carrier(
                        random.nextDouble(30, 55),
                        seconds -> hz * seconds,
                        seconds -> seconds > start && seconds < end ? 1 : 0);
            }
            run.accept(air.block(0, air.re.length, (long) piece * air.re.length, false));
            bytes[piece] = run.saved().length;
            run.tracks.clear();
        }

        int earlyMost = Arrays.stream(bytes, 0, 9).max().orElseThrow();
        int lateLeast =
                Arrays.stream(bytes, bytes.length - 6, bytes.length).min().orElseThrow();
        System.out.printf(
                "%d signals; at most %d bytes at first, and %d in all%n",
                run.found, earlyMost, Arrays.stream(bytes).max().orElseThrow());
        assertThat(run.found).isGreaterThan(40 * minutes);
        assertThat(lateLeast).isLessThan(earlyMost);
        assertThat(Arrays.stream(bytes).max().orElseThrow()).isLessThan(1_000_000);
    }

    /** As text, in which two doubles differ unless they are the same. Tracks are cut as blocks are, so estimates count. */
    private static Map<String, List<String>> described(FindRun run) {
        Map<String, List<String>> series = new TreeMap<>();
        for (Track track : run.tracks) {
            for (int i = 0; i < track.count(); i++) {
                String start =
                        i == 0 && track.startsAfter() != null ? track.startsAfter() + " " + track.missingSamples() : "";
                add(
                        series,
                        "estimates of " + track.channel(),
                        List.of(
                                track.firstSample() + (double) (i * track.sampleStep()),
                                track.offsetsHz()[i],
                                i < track.unsettled(),
                                start));
            }
        }
        run.windows.forEach(window -> add(series, "windows of " + window.channel(), window));
        run.readings.forEach(reading -> add(series, "readings of " + reading.channel(), reading));
        for (Spectrum spectrum : run.spectra) {
            add(
                    series,
                    "spectra",
                    List.of(spectrum.startNanos(), spectrum.endNanos(), Arrays.hashCode(spectrum.levelsDb())));
        }
        return series;
    }

    private static void add(Map<String, List<String>> series, String name, Object record) {
        series.computeIfAbsent(name, unused -> new ArrayList<>()).add(record.toString());
    }
}
