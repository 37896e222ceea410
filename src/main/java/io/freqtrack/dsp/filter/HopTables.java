package io.freqtrack.dsp.filter;

import static io.freqtrack.dsp.kernel.Kernels.LANES;
import static io.freqtrack.dsp.kernel.SumKernels.ROWS_A_PASS;

import io.freqtrack.dsp.kernel.Kernels;

/**
 * What takes a recursive smoother over many inputs at once. Its state and its output afterwards are linear in the inputs
 * and in the state before, and the weights are read from the smoother itself.
 */
public final class HopTables {
    static final int LONGEST_HOP = 128;

    /** A hop has a cost of its own, which fewer inputs do not repay. */
    static final int SHORTEST_HOP = 32;

    /** Each hop within the smoother's memory adds the tables' rounding. With so many, that stays under 1e-12. */
    private static final int MOST_HOPS_A_LENGTH = 512;

    /** A smaller weight could make a product subnormal, and slow. */
    private static final double LEAST_WEIGHT = 1e-100;

    /** Half a turn, less room for rounding. */
    private static final double SAFE_CYCLES = 0.499;

    private final FilterDesign design;
    private final int size;

    /** A row for each number of the state, one for the output, and zeros to fill the pass. The newest input is last. */
    private final double[][] inputWeights;

    /** For each length of hop, in groups of lanes: the same rows in one array, with a weight for each number of the state. */
    private final double[][] stateWeights = new double[LONGEST_HOP / LANES + 1][];

    /** The state where the input has always been 1. */
    private final double[] steadyState;

    /** The most that the output can feel within a hop: of each number of the state, and of inputs up to 1. */
    private final double[] stateGains;

    private final double inputGain;

    public HopTables(FilterDesign design) {
        this.design = design;
        RecursiveFilter steady = newFilter();
        steady.prime(1);
        steadyState = steady.state;
        size = steadyState.length;
        inputWeights = new double[(size / ROWS_A_PASS + 1) * ROWS_A_PASS][LONGEST_HOP];
        inputGain = readInputWeights();
        for (int groups = 1; groups < stateWeights.length; groups++) {
            stateWeights[groups] = new double[(size + 1) * size];
        }
        stateGains = new double[size];
        for (int k = 0; k < size; k++) {
            stateGains[k] = readStateWeights(k);
        }
    }

    /** Whether a recursive smoother of this length gains from hopping. */
    public static boolean suit(int length, int every) {
        return every >= SHORTEST_HOP && length <= MOST_HOPS_A_LENGTH * Math.min(every, LONGEST_HOP);
    }

    /** How many inputs can wait for the end of a hop. */
    public static int mostWaiting(int every) {
        return Math.min(every, LONGEST_HOP);
    }

    public ThinnedFilter newFilter(int every) {
        return new HoppingFilter(this, newFilter(), every);
    }

    RecursiveFilter newFilter() {
        return (RecursiveFilter) design.newFilter();
    }

    /** The length of the working array that {@link #hop} needs. */
    int scratchLength() {
        return inputWeights.length * LANES;
    }

    /** Whether it is sure that each of these angles lies within half a turn of the output before it. */
    boolean needNoUnwrapping(RecursiveFilter filter, double[] angles, int from, int to) {
        double drift = 0;
        for (int k = 0; k < size; k++) {
            drift += stateGains[k] * Math.abs(filter.state[k] - filter.output * steadyState[k]);
        }
        double reach = (SAFE_CYCLES - drift) / (1 + inputGain);
        return reach > 0 && Kernels.current().samples().allWithin(angles, from, to, filter.output, reach);
    }

    /** Takes a filter that is at the start of a lap over whole groups of lanes. */
    void hop(RecursiveFilter filter, double[] in, int from, int to, double[] scratch) {
        for (int row = 0; row < inputWeights.length; row += ROWS_A_PASS) {
            Kernels.current().sums().fourDots(in, from, to, inputWeights, row, scratch);
        }
        double[] state = filter.state;
        double[] weights = stateWeights[(to - from) / LANES];
        for (int row = 0; row <= size; row++) {
            int at = row * LANES;
            double sum = (scratch[at] + scratch[at + 1]) + (scratch[at + 2] + scratch[at + 3]);
            for (int k = 0; k < size; k++) {
                sum += weights[row * size + k] * state[k];
            }
            scratch[row] = sum;
        }
        for (int k = 0; k < size; k++) {
            state[k] = scratch[k] + RecursiveFilter.SUBNORMAL_GUARD;
        }
        filter.output = scratch[size];
    }

    private double readInputWeights() {
        RecursiveFilter filter = newFilter();
        double gain = 0;
        for (int age = 0; age < LONGEST_HOP; age++) {
            double[] rows = rowsAfter(filter, age == 0 ? 1 : 0);
            for (int row = 0; row <= size; row++) {
                inputWeights[row][LONGEST_HOP - 1 - age] = rows[row];
            }
            gain += Math.abs(rows[size]);
        }
        return gain;
    }

    private double readStateWeights(int k) {
        RecursiveFilter filter = newFilter();
        filter.state[k] = 1;
        double gain = 0;
        for (int inputs = 1; inputs <= LONGEST_HOP; inputs++) {
            double[] rows = rowsAfter(filter, 0);
            for (int row = 0; row <= size && inputs % LANES == 0; row++) {
                stateWeights[inputs / LANES][row * size + k] = rows[row];
            }
            gain = Math.max(gain, Math.abs(rows[size]));
        }
        return gain;
    }

    /** Moves the filter on, and returns its state without the lap's scale, and then its output. */
    private double[] rowsAfter(RecursiveFilter filter, double input) {
        filter.output = filter.step(input);
        RecursiveFilter unscaled = newFilter();
        unscaled.copyFrom(filter);
        unscaled.restartLap();
        double[] rows = new double[size + 1];
        for (int row = 0; row <= size; row++) {
            double weight = row < size ? unscaled.state[row] : unscaled.output;
            rows[row] = Math.abs(weight) < LEAST_WEIGHT ? 0 : weight;
        }
        return rows;
    }
}
