package io.freqtrack.dsp.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.dsp.Smoother;
import io.freqtrack.dsp.SmootherDesign;
import io.freqtrack.dsp.SmootherDesignTest;
import io.freqtrack.dsp.SmootherSpec;
import io.freqtrack.dsp.math.Cycles;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FilterTest {
    @ParameterizedTest
    @EnumSource
    void theFastLoopMatchesThePlainOne(Smoother smoother) {
        SmootherDesign design = SmootherDesign.of(SmootherSpec.of(smoother, 31));
        Filter fast = design.newFilter();
        Filter plain = design.newFilter();
        fast.prime(0.3);
        plain.prime(0.3);
        SplittableRandom random = new SplittableRandom(1);
        for (int count : new int[] {1, 13, 4098}) {
            double[] in = random.doubles(count, -1, 1).toArray();
            double[] expected = new double[count];
            plain.prepare(count);
            plain.runPlain(in, expected, 0, count, false);
            fast.smooth(in, in, count);
            // They differ at most in the order of a few additions of numbers under 1.
            assertThat(in).containsExactly(expected, within(1e-14));
        }
    }

    /** The reference unwraps without bound, where the filter shifts its state by whole turns. */
    @Test
    void unwrappingFollowsASweepThroughManyTurns() {
        for (SmootherSpec spec : SmootherDesignTest.variants()) {
            SmootherDesign design = SmootherDesign.of(spec);
            double[] h = design.impulseResponse(2000);
            double sweep = (spec.length() % 2 == 0 ? 0.1 : -0.1) / Math.max(spec.length(), 12);
            double[] angles = new double[3000];
            Arrays.setAll(angles, n -> Cycles.wrap(0.2 + sweep * n));
            Filter filter = design.newFilter();
            filter.prime(angles[0]);

            filter.smooth(angles, angles, 0, angles.length, true);

            for (int n = 0; n < angles.length; n += 7) {
                double expected = 0.2;
                for (int m = 0; m < Math.min(n, h.length); m++) {
                    expected += h[m] * sweep * (n - m);
                }
                if (spec.length() < 100 || n < h.length) {
                    assertThat(Cycles.wrap(angles[n] - expected))
                            .as("%s at %d", spec, n)
                            .isCloseTo(0, within(1e-9));
                }
                assertThat(angles[n]).isBetween(-1.5, 1.5);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"ERL", "LSQ", "BUT"})
    void stateNeverDecaysIntoSubnormalNumbers(Smoother smoother) {
        RecursiveFilter filter = (RecursiveFilter)
                SmootherDesign.of(SmootherSpec.of(smoother, 25)).newFilter();
        filter.prime(0.02);
        double[] zeros = new double[16];
        for (int i = 0; i < 2000; i++) {
            filter.smooth(zeros, new double[16], 16);
            assertThat(Arrays.stream(filter.state).map(Math::abs).min().orElseThrow())
                    .isGreaterThan(1e-200);
        }
        assertThat(Math.abs(filter.output)).isLessThan(1e-130);
    }
}
