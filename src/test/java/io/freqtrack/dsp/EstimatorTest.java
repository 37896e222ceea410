package io.freqtrack.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EstimatorTest {
    static List<EstimatorSpec> kinds() {
        return TestSignal.allKinds(25);
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void everyKeepsOneEstimateInSoMany(EstimatorSpec spec) {
        TestSignal signal = TestSignal.tone(5000, 0.3).noisy(10, 1).filled(900, 905, Double.NaN);
        double[] all = signal.estimate(spec);
        for (int every : new int[] {2, 7, 1500}) {
            // A smoother that hops does other arithmetic.
            double tolerance = SmootherDesign.hops(spec.smoother(), every) ? 1e-14 : 0;
            assertThat(signal.estimate(spec.withEvery(every)))
                    .containsExactly(
                            IntStream.iterate(0, k -> k < all.length, k -> k + every)
                                    .mapToDouble(k -> all[k])
                                    .toArray(),
                            within(tolerance));
        }
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void amplitudeDoesNotMatter(EstimatorSpec spec) {
        double[] expected = TestSignal.tone(500, 0.1).noisy(10, 2).estimate(spec);
        for (double gain : new double[] {1e-55, 1e-25, 1e25, 1e55}) {
            assertThat(TestSignal.tone(500, 0.1).noisy(10, 2).scaled(n -> gain).estimate(spec))
                    .containsExactly(expected, within(1e-12));
        }
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aLoudPastLeavesNoTrace(EstimatorSpec spec) {
        double[] cycles = TestSignal.ofPhase(5000, n -> n < 100 ? 0.3 * n : 0.1 * n)
                .scaled(n -> n < 100 ? 1e25 : 1e-25)
                .estimate(spec);
        assertThat(cycles[cycles.length - 1]).isCloseTo(0.1, within(1e-11));
    }

    @Test
    void givesNanWhereThereIsNothingToMeasure() {
        double[] cycles = TestSignal.tone(2000, 0.1)
                .filled(0, 2, 0)
                .filled(100, 101, Double.POSITIVE_INFINITY)
                .filled(300, 363, 0)
                .filled(500, 566, 0)
                .estimate(EstimatorSpec.DEFAULT);

        assertThat(IntStream.rangeClosed(1, 1999).filter(sample -> Double.isNaN(cycles[sample - 1])))
                .containsExactly(1, 2, 100, 101, 563, 564, 565, 566);
        assertThat(Arrays.stream(cycles).filter(Double::isFinite))
                .allSatisfy(value -> assertThat(value).isCloseTo(0.1, within(1e-11)));
    }

    @Test
    void aConstantReadsExactlyZero() {
        assertThat(TestSignal.tone(20_000, 0).estimate(EstimatorSpec.DEFAULT)).containsOnly(0);
    }

    @Test
    void refusesTooSmallAnOutputBeforeItTakesASample() {
        TestSignal signal = TestSignal.tone(10, 0.1);
        Estimator estimator = new Estimator(EstimatorSpec.DEFAULT.withEvery(4));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> estimator.process(signal.re, signal.im, 0, 10, new double[2]))
                .withMessage("cyclesOut must have room for 3 estimates, got 2");
        assertThat(estimator.process(signal.re, signal.im, 0, 10, new double[3]))
                .isEqualTo(3);
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void allocatesNothingPerBlock(EstimatorSpec spec) {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        TestSignal signal = TestSignal.tone(600, 0.1).noisy(0, 3);
        double[] cycles = new double[600];
        Estimator estimator = new Estimator(spec);
        estimator.process(signal.re, signal.im, 0, 600, cycles);
        int blocks = 2000;
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < blocks; i++) {
            estimator.process(signal.re, signal.im, 0, 600, cycles);
        }
        // The smallest object takes 16 bytes; what is left is the JVM's own, once.
        assertThat((threads.getCurrentThreadAllocatedBytes() - before) / blocks).isLessThan(16);
    }
}
