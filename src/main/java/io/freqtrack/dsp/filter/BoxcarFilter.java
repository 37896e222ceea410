package io.freqtrack.dsp.filter;

import java.util.Arrays;

/** Equal-weight stages in series, a lane each: {@code rec} with one stage, {@code cic} with more. */
final class BoxcarFilter extends RunningSumFir {
    private final int stages;
    private final double gain;

    BoxcarFilter(int stageLength, int stages) {
        super(stageLength, stages, stages);
        this.stages = stages;
        this.gain = 1 / steadyInput(stages);
    }

    @Override
    double step(double input) {
        double value = input;
        for (int stage = 0; stage < stages; stage++) {
            int at = position * stages + stage;
            double share = table[at];
            table[at] = value;
            sums[stage] += value;
            value = sums[stage] + share;
        }
        if (++position == lapLength) {
            position = 0;
            Arrays.fill(sums, 0);
            for (int stage = 0; stage < stages; stage++) {
                fold(table, stage, stages);
            }
        }
        return value * gain;
    }

    @Override
    int run(double[] in, double[] out, int from, int to, boolean unwrap) {
        return switch (stages) {
            case 1 -> runOneStage(in, out, from, to, unwrap);
            case 3 -> runThreeStages(in, out, from, to, unwrap);
            default -> runPlain(in, out, from, to, unwrap);
        };
    }

    private int runOneStage(double[] in, double[] out, int from, int to, boolean unwrap) {
        double[] table = this.table;
        double gain = this.gain;
        double sum = sums[0];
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
            sum += x;
            y = (sum + table[at]) * gain;
            table[at] = x;
            out[i] = y;
            if (++at == table.length) {
                at = 0;
                sum = 0;
                fold(table, 0, 1);
            }
        }
        sums[0] = sum;
        output = y;
        position = at;
        return i;
    }

    private int runThreeStages(double[] in, double[] out, int from, int to, boolean unwrap) {
        double[] table = this.table;
        double gain = this.gain;
        double sum0 = sums[0];
        double sum1 = sums[1];
        double sum2 = sums[2];
        double y = output;
        int at = 3 * position;
        int i = from;
        for (; i < to; i++) {
            double x = in[i];
            if (unwrap && Math.abs(x - y) > 0.5) {
                if (Math.abs(y) > 1) {
                    break;
                }
                x = turnedTowards(x, y);
            }
            sum0 += x;
            double first = sum0 + table[at];
            sum1 += first;
            double second = sum1 + table[at + 1];
            sum2 += second;
            y = (sum2 + table[at + 2]) * gain;
            table[at] = x;
            table[at + 1] = first;
            table[at + 2] = second;
            out[i] = y;
            at += 3;
            if (at == table.length) {
                at = 0;
                sum0 = sum1 = sum2 = 0;
                foldThreeStages(table);
            }
        }
        sums[0] = sum0;
        sums[1] = sum1;
        sums[2] = sum2;
        output = y;
        position = at / 3;
        return i;
    }

    private static void fold(double[] table, int stage, int stages) {
        double later = 0;
        for (int at = table.length - stages + stage; at >= 0; at -= stages) {
            double input = table[at];
            table[at] = later;
            later += input;
        }
    }

    private static void foldThreeStages(double[] table) {
        double later0 = 0;
        double later1 = 0;
        double later2 = 0;
        for (int at = table.length - 3; at >= 0; at -= 3) {
            double input0 = table[at];
            double input1 = table[at + 1];
            double input2 = table[at + 2];
            table[at] = later0;
            table[at + 1] = later1;
            table[at + 2] = later2;
            later0 += input0;
            later1 += input1;
            later2 += input2;
        }
    }

    @Override
    double steadyInput(int lane) {
        double input = 1;
        for (int stage = 0; stage < lane; stage++) {
            input *= lapLength;
        }
        return input;
    }

    @Override
    double steadyShare(int at) {
        return lapLength - 1 - at;
    }

    @Override
    double steadySum(int index) {
        return position * steadyInput(index);
    }
}
