package io.freqtrack.dsp.find.loop;

import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/**
 * Tells whether a loop still has its carrier, by Page's cumulative sum of the evidence that it has not. The sum's last
 * zero dates a loss, so what came after it can be held back until the doubt is settled.
 */
final class LockWatch {
    // The log-likelihood ratio at which the carrier counts as away is what a slip gives in a fifth of a second.
    private static final double ALARM_SECONDS = 0.2;
    private static final double LEAST_ALARM = 7;
    private static final double MOST_ALARM = 14;
    // The carrier that is looked for lies between 13 and 24 dB-Hz, so a strong one may fade a long way.
    private static final double LEAST_CN0 = 20;
    private static final double MOST_CN0 = 250;
    /** Under 11 dB-Hz no loop holds. */
    private static final double GONE_CN0 = 12.5;
    /** Under 22 dB-Hz a pause cannot be told from a slip. */
    private static final double KEYED_CN0 = 160;
    /** Under 19 dB-Hz noise makes as deep dips as fading does. */
    private static final double DIPPING_CN0 = 80;

    private static final double LONGEST_DOUBT_SECONDS = 1.2;
    /** A faint carrier's phase can turn unseen in a longer fade. */
    private static final double LONGEST_FAINT_DOUBT_SECONDS = 0.35;
    /** Coasting with a larger standard error than this, in cycles, could miscount a turn. */
    private static final double COASTING_ERROR = 0.2;

    private final double rateHz;
    private double doubt;
    private int doubtfulSteps;
    /** Whether the doubt in hand is more than noise gives a carrier of this strength. */
    private boolean dipped;

    private boolean paused;
    private int stepsSincePause = Integer.MAX_VALUE;
    private boolean lost;

    LockWatch(double rateHz) {
        this.rateHz = rateHz;
    }

    /** Returns the length of the pause or fade that this step ends, or else 0. */
    int add(double re, Levels levels, double phaseError, boolean strained) {
        double sought = levels.amplitudeAt(Math.max(LEAST_CN0, Math.min(0.8 * levels.cn0(), MOST_CN0)));
        double alarm = Math.max(LEAST_ALARM, Math.min(ALARM_SECONDS * levels.cn0(), MOST_ALARM));
        doubt = Math.max(0, Math.min(alarm, doubt + 2 * sought / levels.noise() * (sought / 2 - re)));
        int ended = dipped && doubt == 0 ? doubtfulSteps : 0;
        doubtfulSteps = doubt > 0 ? doubtfulSteps + 1 : 0;
        // The doubt is of a carrier no stronger than the one sought, and so understates that of a strong one.
        boolean deep = doubt * Math.max(1, levels.cn0() / MOST_CN0) >= LEAST_ALARM;
        dipped = doubt > 0 && (dipped || strained || (deep && levels.keyedCn0() > DIPPING_CN0));
        paused = doubt == alarm || (paused && doubt > 0);
        stepsSincePause = paused ? 0 : Math.max(stepsSincePause, stepsSincePause + 1);
        boolean outOfPhase = levels.isOutOfPhase();
        boolean adrift = paused && (levels.keyedCn0() < KEYED_CN0 || phaseError > COASTING_ERROR);
        boolean gone = !(levels.amplitude() > levels.amplitudeAt(GONE_CN0));
        double longestDoubt = levels.keyedCn0() > DIPPING_CN0 ? LONGEST_DOUBT_SECONDS : LONGEST_FAINT_DOUBT_SECONDS;
        lost = outOfPhase || adrift || gone || doubtfulSteps > longestDoubt * rateHz;
        return ended;
    }

    boolean isLost() {
        return lost;
    }

    boolean isPaused() {
        return paused;
    }

    /** How many of the latest steps cannot be vouched for yet. */
    int doubtfulSteps() {
        return doubtfulSteps;
    }

    /** False in a pause and just after it, while the loop makes up for its coasting. */
    boolean isSteady() {
        return stepsSincePause > 3;
    }

    void save(StateWriter out) {
        out.putDouble(doubt)
                .putInt(doubtfulSteps)
                .putBoolean(dipped)
                .putBoolean(paused)
                .putInt(stepsSincePause)
                .putBoolean(lost);
    }

    void restore(StateReader in) {
        doubt = in.getDouble();
        doubtfulSteps = in.getInt();
        dipped = in.getBoolean();
        paused = in.getBoolean();
        stepsSincePause = in.getInt();
        lost = in.getBoolean();
    }
}
