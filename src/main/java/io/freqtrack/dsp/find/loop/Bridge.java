package io.freqtrack.dsp.find.loop;

import static io.freqtrack.dsp.find.loop.Steps.ADVANCE;
import static io.freqtrack.dsp.find.loop.Steps.IM;
import static io.freqtrack.dsp.find.loop.Steps.RE;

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
    /** A jump of so many standard errors is no chance. */
    private static final double SURE_ERRORS = 4;
    /** The root mean square by which the phase may leave the fit, besides noise. */
    private static final double MOST_MISFIT = 0.04;
    /** Further from the fit, the loop held something else before the pause, too faint to weigh in it. */
    private static final double MOST_LOOP_ERROR = 0.3;
    /** With a lag nearer to half a turn, a loop may have slipped. */
    private static final double MOST_LAG = 0.38;
    // The frequency within a keyed carrier's elements may differ from that across them by the larger of these.
    private static final double MOST_SLIDE_HZ = 0.25;
    private static final double MOST_SLIDE_ERRORS = 3;
    /** A carrier that sinks is being cancelled by an echo or a neighbour, which can turn it unseen in a longer fade. */
    private static final double LONGEST_FADE_SECONDS = 0.35;

    /** Steps are averaged until a carrier of the usual strength stands about so far over their noise. */
    private static final double WANTED_SNR = 12;

    private static final double LONGEST_REACH_SECONDS = 0.1;
    /** Noise alone seldom has so many times its mean power. */
    private static final double NOISE_PEAK = 3;

    private final Steps steps;
    private final double rateHz;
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
    /** The carrier's phase, less a steady frequency. */
    private final double[] phases;

    /** Takes the steps from {@code from} on, of which those from {@code first} to before {@code end} are the pause. */
    Bridge(Steps steps, long from, long first, long end, Levels levels, double rateHz) {
        this.steps = steps;
        this.rateHz = rateHz;
        this.from = from;
        this.first = (int) (first - from);
        this.end = (int) (end - from);
        width = 1 + 2 * (int) (rateHz * Math.min(LONGEST_REACH_SECONDS, WANTED_SNR / 2 / levels.keyedCn0()));
        int count = (int) (steps.end() - from);
        weights = new double[count];
        magnitudes = new double[count];
        angles = new double[count];
        phases = new double[count];
        measure(levels.noise());
    }

    /** Whether the phase can be vouched for. If the fit does that, it takes the place of the loop's coasting. */
    boolean build() {
        PhaseFit sweep = PhaseFit.ofSweep(phases, weights, width);
        PhaseFit fit = sweep.with(i -> Math.max(0, Math.min(1, (i + 1.0 - first) / (end + 1 - first))));
        Envelope envelope = new Envelope(magnitudes, weights, width, rateHz);
        boolean longFade = end - first > LONGEST_FADE_SECONDS * rateHz && envelope.hadFadedBy(first);
        if (longFade || hasJumped(sweep)) {
            return false;
        }
        if (!explainsBothSides(fit) || slides(sweep, envelope)) {
            return envelope.isLevel(first, end) && hasKeptUp();
        }
        for (int i = Math.max(1, first); i < end; i++) {
            steps.steer(from + i, -loopError(fit, i));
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
            phases[i] = loopPhase + angles[i];
            // Less the first advance, which keeps the sums small.
            loopPhase += steps.get(from + i, ADVANCE) - steps.get(from, ADVANCE);
        }
    }

    /** Too little carrier to fit gives NaN, and so false. */
    private boolean explainsBothSides(PhaseFit fit) {
        return Math.abs(fit.coefficient()) < MOST_JUMP
                && fit.standardError() < MOST_JUMP_ERROR
                && fit.misfitSquared() < MOST_MISFIT * MOST_MISFIT
                && IntStream.range(0, first).allMatch(i -> Math.abs(loopError(fit, i)) < MOST_LOOP_ERROR);
    }

    /** Jumps that are each too small to count can add up to a false frequency, which the elements themselves lack. */
    private boolean slides(PhaseFit sweep, Envelope envelope) {
        double[] places = envelope.placesInElements();
        PhaseFit fit = sweep.with(i -> places[i]);
        // A single element gives NaN, and so false.
        return Math.abs(fit.coefficient()) > Math.max(MOST_SLIDE_HZ / rateHz, MOST_SLIDE_ERRORS * fit.standardError());
    }

    /** Whether a jump of phase explains what happened, and a change of frequency does not. */
    private boolean hasJumped(PhaseFit sweep) {
        double bestMisfit = MOST_MISFIT * MOST_MISFIT;
        boolean jumped = false;
        // A loop notices a jump only once it stands out of the noise.
        for (int step = Math.max(width, first - width - 2); step <= first + 2; step += 1 + width / 6) {
            double at = step - 0.5;
            PhaseFit bent = sweep.with(i -> Math.max(0, i - at));
            PhaseFit fit = sweep.with(i -> Math.max(0, Math.min(1, (i - at) / width + 0.5)));
            if (bent.misfitSquared() < bestMisfit) {
                bestMisfit = bent.misfitSquared();
                jumped = false;
            }
            if (fit.misfitSquared() < bestMisfit) {
                bestMisfit = fit.misfitSquared();
                jumped = Math.abs(fit.coefficient()) > Math.max(MOST_JUMP, SURE_ERRORS * fit.standardError());
            }
        }
        return jumped;
    }

    /** Whether the loop has stayed so near the carrier that it has counted every turn. */
    private boolean hasKeptUp() {
        return IntStream.range(first, angles.length).allMatch(i -> Math.abs(angles[i]) < MOST_LAG);
    }

    private double loopError(PhaseFit fit, int i) {
        return fit.residual(i) - angles[i];
    }
}
