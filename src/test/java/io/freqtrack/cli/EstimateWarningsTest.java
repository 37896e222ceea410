package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.testing.Cli;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A track that is not what it seems comes with its cause and its cure, and a clean one comes without a word. */
class EstimateWarningsTest {
    @TempDir
    Path folder;

    private static List<String> warnings(String input, String flags) {
        Cli.Result result = Cli.run(("estimate " + input + " " + flags + " --every 20").split(" +"));
        assertThat(result.exitCode()).as(result.err()).isZero();
        return result.err().lines().filter(line -> line.startsWith("warning: ")).toList();
    }

    private static void assertWarns(String input, String flags, String... words) {
        assertThat(warnings(input, flags))
                .singleElement()
                .asString()
                .contains(words)
                .contains("--auto");
    }

    private String bpsk() {
        return new Synthetic(48_000, 3)
                .signal(Synthetic.symbols(400, 0.2, -0.2), seconds -> 5020)
                .noise(0.063)
                .in(folder, "cf32_le");
    }

    private String mains() {
        return new Synthetic(48_000, 4)
                .tone(0.5, 50.02)
                .tone(0.01, 750.3)
                .noise(1e-4)
                .in(folder, "rf32_le");
    }

    @ParameterizedTest
    @ValueSource(ints = {25, 1000})
    void bpskWithoutAPhaseOrder(int length) {
        assertWarns(bpsk(), "--tune 5000 --decimate 32 --length " + length, "BPSK", "--phase-order 2");
    }

    @Test
    void mostPowerUnderTheUsableBand() {
        assertWarns(mains(), "", "most of the power lies outside the usable band, 624 to", "near 49.8");
    }

    @Test
    void aTuningUnderTheUsableBand() {
        assertWarns(mains(), "--tune 50", "--tune 50 lies outside the usable band", "--decimate");
    }

    @Test
    void filteredNoise() {
        assertWarns(
                new Synthetic(400, 300).noise(0.1).in(folder, "rf32_le"),
                "--tune 50 --decimate 400",
                "mostly noise",
                "no signal");
    }

    @Test
    void aWeakSignalWithNoFlags() {
        assertWarns(new Synthetic(48_000, 1).tone(0.05, 3000).noise(0.1).in(folder, "ci16_le"), "", "mostly noise");
    }

    @Test
    void aCrowdedBandWithNoFlags() {
        assertWarns(
                new Synthetic(48_000, 1)
                        .tone(0.1, 3000)
                        .tone(0.1, -7100)
                        .tone(0.1, 11_317)
                        .noise(0.001)
                        .in(folder, "ci16_le"),
                "",
                "other signals");
    }

    @Test
    void aSignalOnTheFiltersEdge() {
        assertWarns(
                new Synthetic(48_000, 1).tone(0.5, 3520).noise(0.001).in(folder, "cf32_le"),
                "--tune 3000 --decimate 48",
                "outside the usable band, 2750 to 3250");
    }

    @Test
    void aLockThatIsLostAgainAndAgain() {
        String input = new Synthetic(8000, 60)
                .signal(seconds -> seconds % 15 < 5 ? 0.3 : 0, seconds -> 1000)
                .noise(0.03)
                .in(folder, "cf32_le");

        assertThat(warnings(input, "--tune auto --decimate 16"))
                .singleElement()
                .asString()
                .containsPattern("no lock for [5-7]\\d%")
                .contains("faded or paused");
    }

    @Test
    void windowsWithABlindErrorNeedNoSnr() {
        assertThat(warnings(bpsk(), "--tune 5000 --decimate 32 --phase-order 2 --length 100 --window 1s"))
                .isEmpty();
    }

    @Test
    void windowsWithNoErrorFigureOnlyWhereTheyAreShown() {
        String tooLong = "--tune 5000 --decimate 32 --phase-order 2 --smoother kay --length 1s --window 1s";

        assertThat(warnings(bpsk(), tooLong))
                .singleElement()
                .asString()
                .contains("no window has an error figure", "--length");
        assertThat(warnings(bpsk(), tooLong + " --as strf")).noneMatch(warning -> warning.contains("error figure"));
    }

    @Test
    void findWithNoCarrier() {
        assertWarns(new Synthetic(8000, 3).noise(0.1).in(folder, "cf32_le"), "--find", "no carrier was found");
    }

    @Test
    void findWithACarrierThatEndsBeforeItsEstimatesSettle() {
        String tone = new Synthetic(8000, 3).tone(0.3, 1000).noise(0.1).in(folder, "cf32_le");

        assertWarns(tone, "--find --length 5s", "no estimate of a found signal settled");
        assertThat(warnings(tone, "--find --length 500ms")).isEmpty();
    }

    @Test
    void findWithAnotherSignalsName() {
        String tone = new Synthetic(8000, 3).tone(0.3, 1000).noise(0.1).in(folder, "cf32_le");

        String warning = warnings(tone, "--find --signal beacon").get(0);

        assertThat(warning).contains("no signal named 'beacon'").endsWith("_1000Hz'");
        assertThat(warnings(tone, "--find --signal " + warning.split("'", -1)[3]))
                .isEmpty();
    }

    @Test
    void aBandThatNothingSearches() {
        String tone = new Synthetic(48_000, 1).tone(0.3, 3000).noise(0.01).in(folder, "cf32_le");

        assertWarns(tone, "--band 2k:4k", "--band only limits a search");
        assertThat(warnings(tone, "--band 2k:4k --tune auto --decimate 64")).isEmpty();
    }

    @Test
    void cleanSignalsGetNoWarning() {
        String tone = new Synthetic(48_000, 2).tone(0.3, 3000).noise(0.09).in(folder, "cf32_le");
        String weak = new Synthetic(48_000, 2)
                .tone(0.05, 3000)
                .tone(0.5, -9000)
                .noise(0.1)
                .in(folder, "cf32_le");
        String fsk = new Synthetic(8000, 5)
                .signal(seconds -> 0.3, Synthetic.symbols(100, 1000, 1425))
                .noise(0.02)
                .in(folder, "rf32_le");
        String bursts = new Synthetic(48_000, 2)
                .signal(seconds -> seconds % 0.5 < 0.1 ? 0.3 : 0, seconds -> 3000)
                .noise(0.01)
                .in(folder, "cf32_le");

        assertThat(warnings(tone, "")).isEmpty();
        assertThat(warnings(tone, "--tune auto --decimate 64")).isEmpty();
        assertThat(warnings(weak, "--tune 3000 --decimate 200")).isEmpty();
        assertThat(warnings(fsk, "--length 9")).isEmpty();
        assertThat(warnings(fsk, "--tune 1200 --decimate 4 --length 9")).isEmpty();
        assertThat(warnings(fsk, "--tune auto --decimate 4 --length 9")).isEmpty();
        assertThat(warnings(bursts, "--squelch-db -25")).isEmpty();
        assertThat(warnings(mains(), "--tune 50 --decimate 120")).isEmpty();
        assertThat(warnings(bpsk(), "--tune 5000 --decimate 32 --phase-order 2 --length 1000"))
                .isEmpty();
    }
}
