package io.freqtrack.dsp.filter;

import java.util.Arrays;

/**
 * Kay's weights from three integrators in series. The second weighs an input by {@code m + 1} and the third by
 * {@code (m + 1)(m + 2)/2}, so {@code (M + 2)/2} times the second less the third is {@code (m + 1)(M - m)/2}. The
 * weights are symmetric, so the same integrators run backwards give the last lap's shares.
 */
final class KayFilter extends RunningSumFir {
    private final double secondWeight;
    private final double gain;

    KayFilter(int length) {
        super(length, 1, 3);
        secondWeight = (length + 2) / 2.0;
        gain = 1 / weightOf(length);
    }

    @Override
    double step(double input) {
        sums[0] += input;
        sums[1] += sums[0];
        sums[2] += sums[1];
        double result = (secondWeight * sums[1] - sums[2] + table[position]) * gain;
        table[position] = input;
        if (++position == lapLength) {
            position = 0;
            Arrays.fill(sums, 0);
            fold(table, secondWeight);
        }
        return result;
    }

    @Override
    int run(double[] in, double[] out, int from, int to, boolean unwrap) {
        double[] table = this.table;
        double secondWeight = this.secondWeight;
        double gain = this.gain;
        double first = sums[0];
        double second = sums[1];
        double third = sums[2];
        double y = output;
        int at = position;
        int i = from;
        for (; i < to; i++) {
            double x = in[i];
            if (unwrap && Math.abs(x - y) > 0.5) {
                if (Math.abs(y) > 1) {
                    break;
                }
                x = turnedTowards(x, y);
            }
            first += x;
            second += first;
            third += second;
            y = (secondWeight * second - third + table[at]) * gain;
            table[at] = x;
            out[i] = y;
            if (++at == table.length) {
                at = 0;
                first = second = third = 0;
                fold(table, secondWeight);
            }
        }
        sums[0] = first;
        sums[1] = second;
        sums[2] = third;
        output = y;
        position = at;
        return i;
    }

    private static void fold(double[] table, double secondWeight) {
        double first = 0;
        double second = 0;
        double third = 0;
        for (int at = table.length - 1; at >= 0; at--) {
            first += table[at];
            table[at] = secondWeight * second - third;
            second += first;
            third += second;
        }
    }

    @Override
    double steadyInput(int lane) {
        return 1;
    }

    @Override
    double steadyShare(int at) {
        return weightOf(lapLength - 1 - at);
    }

    @Override
    double steadySum(int index) {
        return integrated(position, index);
    }

    /** The sum of the first {@code count} weights. */
    private double weightOf(int count) {
        return secondWeight * integrated(count, 1) - integrated(count, 2);
    }

    /** An integrator's output after {@code count} ones. */
    private static double integrated(int count, int integrator) {
        double sum = count;
        for (int k = 1; k <= integrator; k++) {
            sum = sum * (count + k) / (k + 1);
        }
        return sum;
    }
}
