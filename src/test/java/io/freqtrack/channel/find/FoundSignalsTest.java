package io.freqtrack.channel.find;

import static io.freqtrack.channel.find.FindRun.finding;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.dsp.frontend.Band;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import io.freqtrack.simulation.Receiver;
import io.freqtrack.simulation.SimulatedBand;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The names and lives of found signals, and the keys that bear on them. */
class FoundSignalsTest {
    private static final FrontEndSpec PLAIN = FrontEndSpec.NONE;

    @Test
    void aNameSaysWhenAndWhere() {
        Air air = new Air(12_000, 6, 1).carrier(50, seconds -> -1234 * seconds, seconds -> seconds > 3.2 ? 1 : 0);

        assertThat(air.into(new FindRun(finding(16, PLAIN))).rows.keySet()).containsExactly("20231114T221323Z_-1234Hz");
    }

    @Test
    void oneThatReturnsWhereItWasHeadingKeepsItsNameWithinHoldFor() {
        Air air = new Air(12_000, 24, 1)
                .carrier(
                        40, seconds -> (-3000 + 50 * seconds) * seconds, seconds -> seconds < 4 || seconds > 11 ? 1 : 0)
                .carrier(40, seconds -> 2000 * seconds, seconds -> seconds < 4 || seconds > 20 ? 1 : 0)
                .carrier(40, seconds -> 4000 * seconds, seconds -> seconds < 4 ? 1 : 0)
                .carrier(40, seconds -> 4040 * seconds, seconds -> seconds > 8 ? 1 : 0);

        FindRun run = air.into(new FindRun(finding(16, PLAIN)));

        assertThat(run.found).isEqualTo(5);
        assertThat(run.rows.keySet()).filteredOn(name -> name.contains("_-")).hasSize(1);
        assertThat(run.rows.keySet())
                .filteredOn(name -> name.endsWith("_2000Hz"))
                .hasSize(2);
        assertThat(run.tracks.stream()
                        .filter(track -> track.channel().contains("_-"))
                        .map(Track::startsAfter)
                        .filter(Objects::nonNull))
                .containsExactly(StartCause.START, StartCause.SQUELCH);
    }

    @Test
    void oneThatEndsClosesItsWindowAsFinal() {
        Air air = new Air(12_000, 20, 1).carrier(40, seconds -> 500 * seconds, seconds -> seconds < 3 ? 1 : 0);
        FindRun run = new FindRun(finding(16, PLAIN).withEachSignal(signal -> signal.withWindows(3_600_000, true)));

        run.accept(air.block(0, air.re.length, 0, false));

        assertThat(run.windows).extracting(Window::partial).containsExactly(false);
        assertThat(run.readings).hasSize(1);
    }

    @Test
    void aGapKeepsTheNameAndIsReported() {
        Air air = new Air(12_000, 8, 1).tone(40, 500);
        FindRun run = new FindRun(finding(16, PLAIN));

        run.accept(air.block(0, 48_000));
        run.accept(air.block(49_000, air.re.length));

        assertThat(run.found).isEqualTo(1);
        assertThat(run.tracks.stream()
                        .filter(track -> track.startsAfter() != null)
                        .map(track -> track.startsAfter() + " " + track.missingSamples()))
                .containsExactly("START 0", "GAP 1000");
    }

    @Test
    void pastMostTheStrongestAreFollowedAndTheRestCounted() {
        Air air = new Air(12_000, 12, 1)
                .tone(50, -4000)
                .tone(40, -1500)
                .tone(33, 700)
                .tone(30, 2345)
                .carrier(55, seconds -> 5000 * seconds, seconds -> seconds > 6 ? 1 : 0);

        FindRun run = air.into(new FindRun(finding(2, PLAIN)));

        assertThat(hertzAt(4, run)).containsExactlyInAnyOrder(-4000L, -1500L);
        assertThat(hertzAt(10, run)).containsExactlyInAnyOrder(-4000L, 5000L);
        assertThat(run.leftOut).isEqualTo(3);
    }

    @Test
    void readingsTellTheLevelAndTheNoise() {
        FindRun run = new Air(12_000, 10, 1).tone(45, 500).into(new FindRun(finding(16, PLAIN)));

        assertThat(run.readings.subList(2, 8)).allSatisfy(reading -> {
            assertThat(reading.levelDb()).isCloseTo(45 + 10 * Math.log10(Air.NOISE_DENSITY), within(0.3));
            assertThat(reading.cn0DbHz()).isCloseTo(45, within(1.5));
            assertThat(reading.counterHz()).isCloseTo(500, within(0.1));
        });
    }

    /** The neighbour is not subtracted for its first second, and a faint one never is. */
    @ParameterizedTest
    @CsvSource({"45, 39", "65, 30", "30, 36"})
    void aNeighbourIsNoNoise(double cn0DbHz, double neighbourDbHz) {
        Air air = new Air(3000, 40, 1)
                .tone(cn0DbHz, 500)
                .carrier(neighbourDbHz, seconds -> 540 * seconds, seconds -> seconds % 10 > 2 ? 1 : 0);

        FindRun run = air.into(new FindRun(finding(16, PLAIN)));

        double[] read = run.readings.stream()
                .filter(reading -> reading.channel().endsWith("_500Hz") && reading.cn0DbHz() != null)
                .mapToDouble(Reading::cn0DbHz)
                .toArray();
        assertThat(read).hasSizeGreaterThan(30);
        assertThat(Arrays.stream(read).average().orElseThrow()).isCloseTo(cn0DbHz, within(0.7));
    }

    @Test
    void theRulesKeysNarrowTheSearch() {
        Air air = new Air(12_000, 4, 1).tone(50, -4000).tone(30, 700).tone(60, 0);

        assertThat(hertzAt(2, air, PLAIN)).containsExactlyInAnyOrder(-4000L, 700L, 0L);
        assertThat(hertzAt(2, air, PLAIN.withRemoveDc(true))).containsExactlyInAnyOrder(-4000L, 700L);
        assertThat(hertzAt(2, air, PLAIN.withSwapIq(true))).containsExactlyInAnyOrder(4000L, -700L, 0L);
        assertThat(hertzAt(2, air, PLAIN.withBand(new Band(100, 3000)))).containsExactly(700L);
        assertThat(hertzAt(2, air, PLAIN.withSquelchDb(-40.0))).containsExactlyInAnyOrder(-4000L, 0L);
    }

    @Test
    void aBandThatTheStreamLacksGivesOneDeadLetter() {
        Receiver real = new Receiver(8000, 0, SampleFormat.parse("rf32_le"), 800);

        FindRun run =
                new FindRun(finding(16, PLAIN.withBand(new Band(-3000, -1000)))).play(SimulatedBand.noise(), real, 1);

        assertThat(run.deadLetters)
                .singleElement()
                .asString()
                .startsWith("c/find: band lies outside")
                .contains("0 to 4000 Hz");
    }

    @Test
    void theBudgetHoldsBackTheFinderAndThenItsSignals() {
        Air air = new Air(12_000, 12, 1).tone(50, 500);
        FindRun run = new FindRun(finding(16, PLAIN));

        run.budgetBytes = 10_000;
        run.accept(air.block(0, 1000));
        run.accept(air.block(1000, 2000));
        run.budgetBytes = Long.MAX_VALUE;
        run.accept(air.block(2000, 3000));
        run.budgetBytes = 0;
        run.accept(air.block(3000, 60_000));
        assertThat(run.deadLetters).singleElement().asString().startsWith("c/find");
        assertThat(run.found).isZero();
        assertThat(run.leftOut).isEqualTo(1);

        run.budgetBytes = Long.MAX_VALUE;
        run.accept(air.block(60_000, air.re.length));
        assertThat(hertzAt(10, run)).containsExactly(500L);
    }

    @Test
    void hugeSamplesDoNoLastingHarm() {
        Air air = new Air(12_000, 12, 1).tone(40, 500);
        air.re[50_000] = 3e38;

        FindRun run = air.into(new FindRun(finding(16, PLAIN)));

        assertThat(hertzAt(10, run)).containsExactly(500L);
        assertThat(run.rows.values().stream().flatMap(List::stream)).allMatch(row -> Math.abs(row.hz() - 500) < 0.2);
    }

    private static List<Long> hertzAt(double seconds, Air air, FrontEndSpec frontEnd) {
        return hertzAt(seconds, air.into(new FindRun(finding(16, frontEnd))));
    }

    private static List<Long> hertzAt(double seconds, FindRun run) {
        return run.rows.values().stream()
                .flatMap(rows -> rows.stream()
                        .filter(row -> Math.abs(row.seconds() - seconds) < 0.1)
                        .limit(1))
                .map(row -> Math.round(row.hz()))
                .toList();
    }
}
