package io.freqtrack.stability;

import java.util.List;

/**
 * The overlapping variances at m windows, in Hz², as NIST SP 1065 defines them. Each is NaN where it has no term.
 *
 * @param terms those of the Allan variance
 */
record Variances(int m, long terms, double allan, double modified, double hadamard) {
    /** @param runs unbroken runs of phase, in Hz times windows; no term reaches from one into another */
    static Variances of(List<double[]> runs, int m) {
        double allanSum = 0;
        double modifiedSum = 0;
        double hadamardSum = 0;
        long allanTerms = 0;
        long modifiedTerms = 0;
        long hadamardTerms = 0;
        for (double[] phase : runs) {
            // The sum of the last m second differences.
            double moving = 0;
            for (int i = 0; i < phase.length - 2L * m; i++) {
                double second = secondDifference(phase, i, m);
                allanSum += second * second;
                allanTerms++;
                moving += second;
                if (i >= m) {
                    double earlier = secondDifference(phase, i - m, m);
                    moving -= earlier;
                    hadamardSum += (second - earlier) * (second - earlier);
                    hadamardTerms++;
                }
                if (i >= m - 1) {
                    modifiedSum += moving * moving;
                    modifiedTerms++;
                }
            }
        }
        double squared = (double) m * m;
        return new Variances(
                m,
                allanTerms,
                allanSum / (2 * squared * allanTerms),
                modifiedSum / (2 * squared * squared * modifiedTerms),
                hadamardSum / (6 * squared * hadamardTerms));
    }

    private static double secondDifference(double[] phase, int i, int m) {
        return (phase[i + 2 * m] - phase[i + m]) - (phase[i + m] - phase[i]);
    }
}
