package io.freqtrack.dsp.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.dsp.TestSignal;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AngleKernelsTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-120, 1e-60, 1e-25, 1, 1e25, 1e60, 1e120})
    void isWithinItsBoundRoundTheCircle(double magnitude) {
        assertThat(worstErrorRadians(TestSignal.tone(100_003, 1e-5).scaled(n -> magnitude)))
                .isLessThan(1e-11);
    }

    @Test
    void isWithinItsBoundWherePartsDifferWidelyInSize() {
        SplittableRandom random = new SplittableRandom(1);
        TestSignal points = new TestSignal(100_000);
        for (int i = 0; i < points.re.length; i++) {
            points.re[i] = (random.nextBoolean() ? 1 : -1) * Math.pow(10, random.nextDouble(-60, 60));
            points.im[i] = (random.nextBoolean() ? 1 : -1) * Math.pow(10, random.nextDouble(-60, 60));
        }
        assertThat(worstErrorRadians(points)).isLessThan(1e-11);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-60, 3, 1e60})
    void isExactOnTheAxes(double size) {
        double[] re = {size, 0, -size, 0, size, -0.0, -size, 0, -0.0};
        double[] im = {0, size, 0, -size, -0.0, size, -0.0, 0, -0.0};
        double[] angles = new double[re.length];

        Kernels.PLAIN.angles().cycles(re, im, re.length, new double[re.length], angles);

        assertThat(angles).containsExactly(0, 0.25, 0.5, -0.25, 0, 0.25, 0.5, 0, 0);
    }

    private static double worstErrorRadians(TestSignal points) {
        int count = points.re.length;
        double[] angles = new double[count];
        Kernels.PLAIN.angles().cycles(points.re, points.im, count, new double[count], angles);
        double worst = 0;
        for (int i = 0; i < count; i++) {
            worst = Math.max(
                    worst,
                    Math.abs(angles[i] - StrictMath.atan2(points.im[i] + 0.0, points.re[i] + 0.0) / (2 * Math.PI)));
        }
        return 2 * Math.PI * worst;
    }
}
