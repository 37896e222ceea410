package io.freqtrack.dsp;

import static io.freqtrack.dsp.OptimalWeights.polynomial;
import static io.freqtrack.dsp.OptimalWeights.stationary;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OptimalWeightsTest {
    @ParameterizedTest
    @ValueSource(ints = {3, 25, 200})
    void whiteNoiseGivesRecAndDifferencedNoiseGivesKay(int length) {
        assertThat(OptimalWeights.of(polynomial(length, 0), stationary(length, 1))[0])
                .containsExactly(weightsOf(Smoother.REC, length), within(1e-13));
        assertThat(OptimalWeights.of(polynomial(length, 0), stationary(length, 2, -1))[0])
                .containsExactly(weightsOf(Smoother.KAY, length), within(1e-13));
    }

    @Test
    void theScaleOfTheNoiseDoesNotMatter() {
        assertThat(OptimalWeights.of(polynomial(25, 0), stationary(25, 2e-30, -1e-30))[0])
                .containsExactly(weightsOf(Smoother.KAY, 25), within(1e-13));
    }

    @Test
    void aQuadraticInColouredNoiseFollowsTheEquationAsPrinted() {
        double[][] regressor = polynomial(12, 2);
        double[][] covariance = stationary(12, 3, -1, 0.4);
        RealMatrix x = MatrixUtils.createRealMatrix(regressor);
        RealMatrix weighted = x.transpose().multiply(MatrixUtils.inverse(MatrixUtils.createRealMatrix(covariance)));
        RealMatrix printed = MatrixUtils.inverse(weighted.multiply(x)).multiply(weighted);

        RealMatrix weights = MatrixUtils.createRealMatrix(OptimalWeights.of(regressor, covariance));

        assertThat(weights.subtract(printed).getNorm1()).isLessThan(1e-11);
    }

    @Test
    void aModelWithoutAnAnswerIsRefused() {
        assertRefused(new double[][] {{1, 2}, {1, 2}, {1, 2}}, stationary(3, 1), "independent columns");
        assertRefused(new double[][] {{0}, {0}}, stationary(2, 1), "independent columns");
        assertRefused(new double[][] {{1, 2}}, stationary(1, 1), "independent columns");
        assertRefused(polynomial(3, 0), stationary(3, 1, 1, 1), "positive definite");
        assertRefused(polynomial(3, 0), stationary(3), "positive definite");
        assertRefused(polynomial(2, 0), new double[][] {{2, 1}, {0, 2}}, "symmetric");
        assertRefused(polynomial(3, 0), stationary(4, 1), "covariance must have 3 rows of 3");
        assertRefused(polynomial(3, 0), stationary(3, Double.NaN), "finite");
        assertRefused(new double[0][], new double[0][], "a row and a column");
    }

    private static void assertRefused(double[][] regressor, double[][] covariance, String reason) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> OptimalWeights.of(regressor, covariance))
                .withMessageContaining(reason);
    }

    private static double[] weightsOf(Smoother smoother, int length) {
        return SmootherDesign.of(SmootherSpec.of(smoother, length)).impulseResponse(length);
    }
}
