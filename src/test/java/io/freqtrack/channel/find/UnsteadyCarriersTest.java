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
        check(trouble, STRENGTHS_DB_HZ.length);
    }

    @ParameterizedTest
    @EnumSource
    @Tag("soak")
    void inManyScenes(Trouble trouble) {
        check(trouble, 300);
    }

    /** What subtracting a fading carrier leaves; a faint one's turn in a fade; a loop that a step outruns. */
    @ParameterizedTest
    @CsvSource({"RAYLEIGH_FADING, 65, 4", "RAYLEIGH_FADING, 19, 96", "FSK, 30, 36"})
    void inRareScenes(Trouble trouble, double cn0DbHz, long seed) {
        play(trouble, cn0DbHz, seed);

        assertThat(wrong).isEmpty();
        assertThat(rows).isPositive();
    }

    private void check(Trouble trouble, int scenes) {
        for (int seed = 0; seed < scenes; seed++) {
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
