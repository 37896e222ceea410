package io.freqtrack.dsp.find.loop;

import static io.freqtrack.dsp.find.loop.Steps.ADVANCE;
import static io.freqtrack.dsp.find.loop.Steps.IM;
import static io.freqtrack.dsp.find.loop.Steps.RE;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Tells with hindsight whether a carrier's phase went on through a pause. It fits a sweep and a jump to the phase on
 * both sides by least squares, in which each step weighs as much as the carrier in it. Phases are in cycles.
 */
final class Bridge {
    private static final double TURN = 2 * Math.PI;
    /** A jump moves an estimate over one second by up to 1.5 times as many hertz. */
    private static final double MOST_JUMP = 0.15;
    /** With a larger standard error, half a turn could pass for no jump. */
    private static final double MOST_JUMP_ERROR = 0.1;
    /** The root mean square by which the phase may leave the fit, besides noise. */
    private static final double MOST_MISFIT = 0.04;
    /** Further from the fit, the loop held something else before the pause, too faint to weigh in it. */
    private static final double MOST_LOOP_ERROR = 0.3;
    /** The share by which a magnitude may change and count as level. What adds no more cannot make a loop slip. */
    private static final double MOST_UNREST = 0.3;

    /** Steps are averaged until a carrier of the usual strength stands about so far over their noise. */
    private static final double WANTED_SNR = 12;

    private static final double LONGEST_REACH_SECONDS = 0.1;
    /** Noise alone seldom has so many times its mean power. */
    private static final double NOISE_PEAK = 3;

    private final Steps steps;
    private final long from;
    // The pause, counted from there.
    private final int first;
    private final int end;
    /** So many steps are averaged. */
    private final int width;

    /** Each step's signal-to-noise ratio. */
    private final double[] weights;
    /** In units of one step's noise. */
    private final double[] magnitudes;
    /** The carrier's phase over the loop's. */
    private final double[] angles;
    /** The carrier's phase, less as much as has been fitted. */
    private final double[] residuals;

    /** Takes the steps from {@code from} on, of which those from {@code first} to before {@code end} are the pause. */
    Bridge(Steps steps, long from, long first, long end, Levels levels, double rateHz) {
        this.steps = steps;
        this.from = from;
        this.first = (int) (first - from);
        this.end = (int) (end - from);
        width = 1 + 2 * (int) (rateHz * Math.min(LONGEST_REACH_SECONDS, WANTED_SNR / 2 / levels.keyedCn0()));
        int count = (int) (steps.end() - from);
        weights = new double[count];
        magnitudes = new double[count];
        angles = new double[count];
        residuals = new double[count];
        measure(levels.noise());
    }

    /** Whether the phase can be vouched for. If the fit does that, it takes the place of the loop's coasting. */
    boolean build() {
        if (!fit()) {
            return isLevel();
        }
        for (int i = Math.max(1, first); i < end; i++) {
            steps.steer(from + i, -loopError(i));
        }
        return true;
    }

    private void measure(double noise) {
        double loopPhase = 0;
        for (int i = 0; i < weights.length; i++) {
            int low = Math.max(0, i - width / 2);
            int high = Math.min(weights.length, i + width / 2 + 1);
            double re = 0;
            double im = 0;
            for (int j = low; j < high; j++) {
                re += steps.get(from + j, RE);
                im += steps.get(from + j, IM);
            }
            double snr = (re * re + im * im) / (noise * (high - low));
            weights[i] = Math.max(0, snr - NOISE_PEAK) / (high - low);
            magnitudes[i] = Math.sqrt(snr / (high - low));
            angles[i] = StrictMath.atan2(im, re) / TURN;
            residuals[i] = loopPhase + angles[i];
            // Less the first advance, which keeps the sums small.
            loopPhase += steps.get(from + i, ADVANCE) - steps.get(from, ADVANCE);
        }
    }

    /** True if one sweep explains both sides. Too little carrier to fit gives NaN, and so false. */
    private boolean fit() {
        double[][] terms = new double[4][weights.length];
        Arrays.fill(terms[0], 1);
        Arrays.setAll(terms[1], i -> i);
        Arrays.setAll(terms[2], i -> (double) i * i);
        Arrays.setAll(terms[3], i -> Math.max(0, Math.min(1, (i + 1.0 - first) / (end + 1 - first))));
        // Gram and Schmidt's method leaves the last term's coefficient as the whole fit has it.
        double jump = 0;
        for (int term = 0; term < terms.length; term++) {
            for (int later = term + 1; later < terms.length; later++) {
                takeOut(terms[term], terms[later]);
            }
            jump = takeOut(terms[term], residuals);
        }

        double unitVariance = 1 / (2 * TURN * TURN);
        long weighing = Arrays.stream(weights).filter(weight -> weight > 0).count();
        double misfit = dot(residuals, residuals) - unitVariance * (double) weighing / width;
        return Math.abs(jump) < MOST_JUMP
                && unitVariance < MOST_JUMP_ERROR * MOST_JUMP_ERROR * dot(terms[3], terms[3])
                && misfit < MOST_MISFIT * MOST_MISFIT * dot(terms[0], terms[0])
                && IntStream.range(0, first).allMatch(i -> Math.abs(loopError(i)) < MOST_LOOP_ERROR);
    }

    /** A carrier that only moves keeps its magnitude. A pause does not, nor does an echo or a carrier that drags it. */
    private boolean isLevel() {
        double sum = 0;
        for (int i = 0; i < first; i++) {
            sum += magnitudes[i];
        }
        return isNear(sum / first, end) && isNear(sum / first, magnitudes.length);
    }

    private boolean isNear(double magnitude, int until) {
        double unrest = 0;
        for (int i = first; i < until; i++) {
            unrest += (magnitudes[i] - magnitude) * (magnitudes[i] - magnitude) - 1.0 / width;
        }
        return unrest <= MOST_UNREST * MOST_UNREST * magnitude * magnitude * (until - first);
    }

    private double loopError(int i) {
        return residuals[i] - angles[i];
    }

    /** Takes as much of a term out of the values as they have, and returns how much that is. */
    private double takeOut(double[] term, double[] values) {
        double share = dot(term, values) / dot(term, term);
        for (int i = 0; i < values.length; i++) {
            values[i] -= share * term[i];
        }
        return share;
    }

    private double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * x[i] * y[i];
        }
        return sum;
    }
}
