package io.freqtrack.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LengthSearchTest {
    private static final double SNR_DB = 25;

    @ParameterizedTest
    @EnumSource
    void theErrorOfALengthLeadsBackToIt(Smoother smoother) {
        // Each is one more than a multiple of three, where the stages of cic grow.
        for (int length : new int[] {4, 25, 8191, 8194, smoother.isFinite() ? 65_536 : 100_000}) {
            for (Domain domain : new Domain[] {Domain.COMPLEX, Domain.UNWRAPPED}) {
                SmootherSpec spec = SmootherSpec.of(smoother, length);
                double target = rmse(spec, domain, SNR_DB) * (1 + 1e-9);
                assertThat(LengthSearch.shortest(spec.withLength(25), domain, SNR_DB, target))
                        .isEqualTo(spec);
            }
        }
    }

    @Test
    void aTargetOutOfReachGivesTheLongest() {
        assertThat(LengthSearch.shortest(SmootherSpec.of(Smoother.ERL, 25), Domain.ANGLE, SNR_DB, 1e-20)
                        .length())
                .isEqualTo(1_000_000);
    }

    @Test
    void aLooseTargetGivesTheShortestThatTheTheoryCovers() {
        SmootherSpec found = LengthSearch.shortest(SmootherSpec.of(Smoother.KAY, 25), Domain.COMPLEX, -5, 0.4);
        assertThat(rmse(found, Domain.COMPLEX, -5)).isLessThan(0.4);
        assertThat(rmse(found.withLength(found.length() - 1), Domain.COMPLEX, -5))
                .isNaN();
    }

    private static double rmse(SmootherSpec spec, Domain domain, double snrDb) {
        return SmootherDesign.of(spec).expectedRmseCycles(domain, snrDb);
    }
}
