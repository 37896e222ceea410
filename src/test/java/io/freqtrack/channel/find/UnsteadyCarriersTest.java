package io.freqtrack.channel.find;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.find.FindRun.Row;
import io.freqtrack.channel.find.Trouble.Carrier;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Whatever breaks or drags a carrier's phase, the rows that are settled are right, and there are enough of them. */
class UnsteadyCarriersTest {
    /** A miscounted turn makes an error of 1.5 Hz, and half a turn one of 0.75 Hz. */
    private static final double MOST_ERROR_HZ = 0.4;

    private static final double[] STRENGTHS_DB_HZ = {26, 30, 38, 48, 65};

    private final List<String> wrong = new ArrayList<>();
    private int rows;
    private double worstHz;

    @ParameterizedTest
    @EnumSource
    void settledRowsAreRight(Trouble trouble) {
        check(trouble, 0, STRENGTHS_DB_HZ.length);
    }

    @ParameterizedTest
    @EnumSource
    @Tag("soak")
    void inManyScenes(Trouble trouble) {
        check(trouble, Integer.getInteger("soak.firstScene", 0), Integer.getInteger("soak.scenes", 300));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            what subtracting a fading carrier leaves    | RAYLEIGH_FADING              | 65 | 4
            the same, reached by a far candidate's fit  | RAYLEIGH_FADING              | 65 | 574
            a faint carrier's turn in a fade            | RAYLEIGH_FADING              | 19 | 96
            a loop that a step outruns                  | FSK                          | 30 | 36
            a short burst that drags it through a turn  | BURSTS_BESIDE_IT             | 48 | 258
            one that hardly raises its magnitude        | BURSTS_BESIDE_IT             | 38 | 2292
            a fit that reaches back into a fade         | FADES                        | 26 | 570
            the image of a neighbour that is not found  | SLOW_CROSSING                | 30 | 331
            an image as strong as that neighbour        | SLOW_CROSSING                | 30 | 2311
            two equal carriers that cancel              | SLOW_CROSSING                | 38 | 112
            a loop that goes over to the other carrier  | MORSE_THAT_A_CARRIER_CROSSES | 65 | 574
            a fit beside a far stronger newcomer        | CROSSING                     | 65 | 1109
            """)
    void inRareScenes(String what, Trouble trouble, double cn0DbHz, long seed) {
        play(trouble, cn0DbHz, seed);

        assertThat(wrong).as(what).isEmpty();
        assertThat(rows).isPositive();
    }

    @ParameterizedTest
    @CsvSource({"30, 66", "48, 83", "30, 331", "38, 397"})
    void smallJumpsBetweenMorseElementsDoNotAddUpToAFalseFrequency(double cn0DbHz, long seed) {
        play(Trouble.MORSE_OF_A_KEYED_OSCILLATOR, cn0DbHz, seed);

        assertThat(wrong).isEmpty();
    }

    private void check(Trouble trouble, int firstSeed, int scenes) {
        for (int seed = firstSeed; seed < firstSeed + scenes; seed++) {
            play(trouble, STRENGTHS_DB_HZ[seed % STRENGTHS_DB_HZ.length], seed);
        }
        double share = 0.1 * rows / (Trouble.SECONDS * scenes * trouble.carriersToFollow());
        System.out.printf("%s: %d rows, for %.2f of the time, at worst %.2f Hz off%n", trouble, rows, share, worstHz);

        assertThat(wrong).isEmpty();
        assertThat(share).isGreaterThanOrEqualTo(trouble.leastShareWithRows);
    }

    private void play(Trouble trouble, double cn0DbHz, long seed) {
        List<Carrier> carriers = trouble.scene(cn0DbHz, seed);
        // Its frames and bins are those of 48 kS/s.
        Air air = new Air(3000, Trouble.SECONDS, seed);
        carriers.forEach(carrier -> air.carrier(carrier.cn0DbHz(), carrier::cyclesAt, carrier.envelope()));
        FindRun run = air.into(new FindRun(FindRun.finding(16, FrontEndSpec.NONE)));
        for (Row row : run.rows.values().stream().flatMap(List::stream).toList()) {
            double errorHz = carriers.stream()
                    .mapToDouble(carrier -> Math.abs(row.hz() - carrier.trueHz(row.seconds())))
                    .min()
                    .orElseThrow();
            rows++;
            worstHz = Math.max(worstHz, errorHz);
            if (!(errorHz < MOST_ERROR_HZ)) {
                wrong.add("scene %d: %.2f Hz off at %.1f s".formatted(seed, errorHz, row.seconds()));
            }
        }
    }
}
