package io.freqtrack.channel;

import static io.freqtrack.channel.Reception.RATE_HZ;
import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.Smoother;
import io.freqtrack.dsp.Waveform;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A satellite at 437 MHz and 500 km around its closest approach, at 155 Hz/s, by automatic tuning. */
class FaintSweepTest {
    private static final int DECIMATE = 256;
    private static final double LIMIT_HZ = 10_230;
    private static final double KNEE_SECONDS = 66;
    private static final EstimatorSpec ONE_SECOND = EstimatorSpec.of(Smoother.KAY, Domain.UNWRAPPED, 187);

    private record Pass(double settledShare, double rmseHz, double worstHz) {
        static Pass of(int seconds, double cn0DbHz, long seed) {
            int length = seconds * (int) RATE_HZ;
            Waveform input = new Waveform(length)
                    .carrier(0, length, 1, n -> -LIMIT_HZ * range((n - length / 2.0) / RATE_HZ))
                    .noise(cn0DbHz - 10 * Math.log10(RATE_HZ), seed);
            Reception reception = new Reception(Reception.auto(DECIMATE), ONE_SECOND).take(input);
            if (reception.settled().isEmpty()) {
                return new Pass(0, 0, 0);
            }
            return new Pass(
                    (double) reception.settled().size() * DECIMATE / length,
                    reception.rmseHz(n -> dopplerHz((n - length / 2.0) / RATE_HZ)),
                    reception.worstErrorHz(n -> dopplerHz((n - length / 2.0) / RATE_HZ)));
        }

        private static double range(double seconds) {
            return Math.sqrt(seconds * seconds + KNEE_SECONDS * KNEE_SECONDS);
        }

        private static double dopplerHz(double seconds) {
            return -LIMIT_HZ * seconds / range(seconds);
        }
    }

    @Test
    void followsAPassAt20DecibelHertz() {
        Pass pass = Pass.of(40, 20, 1);

        assertThat(pass.settledShare()).isGreaterThan(0.85);
        assertThat(pass.rmseHz()).isLessThan(0.1);
    }

    /** Prints the table of docs/weak-signals.md: the worst of three minutes for each row. */
    @Tag("soak")
    @ParameterizedTest
    @CsvSource({"27, 0.85", "20, 0.85", "17, 0.85", "15, 0.85", "14, 0.8", "13, 0"})
    void holdsTheDocumentedLimitsAndSettlesNoSlip(double cn0DbHz, double documentedShare) {
        double share = 1;
        double rmseHz = 0;
        double worstHz = 0;
        for (int seed = 0; seed < 3; seed++) {
            Pass pass = Pass.of(60, cn0DbHz, seed);
            share = Math.min(share, pass.settledShare());
            rmseHz = Math.max(rmseHz, pass.rmseHz());
            worstHz = Math.max(worstHz, pass.worstHz());
        }
        System.out.printf("| %.0f | %.0f%% | %.2g Hz | %.2g Hz |%n", cn0DbHz, 100 * share, rmseHz, worstHz);
        assertThat(share).isGreaterThanOrEqualTo(documentedShare);
        // A slipped turn would be 1.5 Hz.
        assertThat(worstHz).isLessThan(0.6);
    }
}
