package io.freqtrack.dsp.frontend;

import io.freqtrack.dsp.carrier.CarrierLoop;
import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/**
 * Grades the outputs of a {@link CarrierLoop}. There is a lock while their phase is steady, as a carrier's is, or their
 * envelope is even, as that of FSK is. Pauses count neither for it nor against it.
 *
 * <p>Both are averaged over a window, and a sample is locked if there was a lock in every window that holds it. That
 * keeps out the noise after a signal, at the price of holding samples back for one window.
 */
final class LockDetector implements CarrierLoop.Outputs {
    /** Also the bits of a long, which holds one flag for each sample. */
    static final int WINDOW = 64;

    static final int DELAY = WINDOW - 1;

    /** The mean steadiness is 0.65 at about 2 dB, and 0.35 at -2 dB. Noise gives 0 or less, give or take 0.09. */
    private static final double STEADY_FROM = 0.65 * WINDOW;

    private static final double STEADY_UNTIL = 0.35 * WINDOW;
    /** The mean evenness is 0.94 at about 9 dB, and 0.88 at 5 dB. Noise gives 0.79, give or take 0.03. */
    private static final double EVEN_FROM = 0.94 * WINDOW;

    private static final double EVEN_UNTIL = 0.88 * WINDOW;
    /** At about 12 dB. It lasts down to {@link #EVEN_FROM}. */
    private static final double STRONG_FROM = 0.965 * WINDOW;

    /** The squared mean of the magnitude over the mean power: 0.94 at about 9 dB, and 0.79 in noise of any colour. */
    private static final double FLAT_FROM = 0.94 * WINDOW;

    // A pause is six faint samples among the last eight. It takes with it the decimator's ringing at both edges.
    private static final long RECENT = 0xff;
    private static final int PAUSE_FAINT = 6;
    private static final long PAUSE_AND_BEFORE = 0xffff;
    private static final int AFTER_PAUSE = 3;

    private final PhaseTracker next;
    private final boolean trustsPhase;
    // Rings, by the sample's number.
    private final double[] heldRe = new double[WINDOW];
    private final double[] heldIm = new double[WINDOW];
    private final double[] heldTuned = new double[WINDOW];
    private final double[] steadiness = new double[WINDOW];
    private final double[] evenness = new double[WINDOW];

    private double steadySum;
    private double evenSum;
    private boolean steady;
    private boolean even;
    private boolean strong = true;
    // The newest sample is bit 0.
    private long faintBits;
    private long pauseBits;
    private int afterPause;
    private long taken;
    private long presentSamples;
    private long lockedFor;
    private long absentFor;
    private boolean hasLocked;

    /** @param trustsPhase false unless a clear line was found, since narrow noise has a steady phase too */
    LockDetector(boolean trustsPhase, PhaseTracker next) {
        this.trustsPhase = trustsPhase;
        this.next = next;
    }

    /** For how many samples there has been a lock; 0 without one. */
    long lockedFor() {
        return lockedFor;
    }

    /** For how many samples there has been a pause, or no lock. */
    long absentFor() {
        return absentFor;
    }

    /** How many samples it has taken outside pauses. */
    long presentSamples() {
        return presentSamples;
    }

    /** Whether any sample has been graded as locked. */
    boolean hasLocked() {
        return hasLocked;
    }

    boolean isPaused() {
        return (pauseBits & 1) != 0;
    }

    boolean isEven() {
        return evenSum >= EVEN_FROM;
    }

    @Override
    public void take(double re, double im, double tunedCycles, boolean faint) {
        int slot = (int) taken++ & DELAY;
        faintBits = faintBits << 1 | (faint ? 1 : 0);
        // Where this sample or the one that it is compared with is faint, the slot keeps its old levels.
        if ((faintBits & 0b101) == 0) {
            measure(re, im, slot);
        }
        heldRe[slot] = re;
        heldIm[slot] = im;
        heldTuned[slot] = tunedCycles;
        markPauses();
        steady = trustsPhase && steadySum >= (steady ? STEADY_UNTIL : STEADY_FROM);
        even = evenSum >= (even ? EVEN_UNTIL : EVEN_FROM) && (trustsPhase || lockedFor >= WINDOW || isFlat());
        lockedFor = steady || even ? lockedFor + 1 : 0;
        absentFor = lockedFor > 0 && !isPaused() ? 0 : absentFor + 1;
        if (taken >= WINDOW) {
            int oldest = (slot + 1) & DELAY;
            next.take(heldRe[oldest], heldIm[oldest], heldTuned[oldest], gradeOfOldest());
        }
    }

    /** Compares samples that are two apart: from one to the next, filtered noise is too steady itself. */
    private void measure(double re, double im, int slot) {
        double earlierRe = heldRe[(slot - 2) & DELAY];
        double earlierIm = heldIm[(slot - 2) & DELAY];
        double power = re * re + im * im;
        double earlierPower = earlierRe * earlierRe + earlierIm * earlierIm;
        double scale = Math.sqrt(power * earlierPower);
        double cosine = scale > 0 ? (re * earlierRe + im * earlierIm) / scale : 0;
        // The envelope of BPSK can be even too, but it reverses.
        boolean reverses = RunWriter.isReversal(heldRe[(slot - 1) & DELAY], heldIm[(slot - 1) & DELAY], re, im);
        double likeness = scale > 0 && !reverses ? 2 * scale / (power + earlierPower) : 0;
        steadySum += cosine - steadiness[slot];
        evenSum += likeness - evenness[slot];
        steadiness[slot] = cosine;
        evenness[slot] = likeness;
        presentSamples++;
    }

    /** Whether the envelope is even over the whole window, and not only from one sample to the next but one. */
    private boolean isFlat() {
        double magnitudes = 0;
        double powers = 0;
        for (int slot = 0; slot < WINDOW; slot++) {
            double power = heldRe[slot] * heldRe[slot] + heldIm[slot] * heldIm[slot];
            magnitudes += Math.sqrt(power);
            powers += power;
        }
        return magnitudes * magnitudes > FLAT_FROM * powers;
    }

    private void markPauses() {
        pauseBits <<= 1;
        if (Long.bitCount(faintBits & RECENT) >= PAUSE_FAINT) {
            pauseBits |= PAUSE_AND_BEFORE;
            afterPause = AFTER_PAUSE;
        } else if (afterPause > 0) {
            pauseBits |= 1;
            afterPause--;
        }
    }

    private Grade gradeOfOldest() {
        if (lockedFor < WINDOW) {
            return Grade.NONE;
        }
        hasLocked = true;
        if (pauseBits < 0) {
            return Grade.PAUSE;
        }
        strong = evenSum >= (strong ? EVEN_FROM : STRONG_FROM);
        return strong ? Grade.STRONG : Grade.WEAK;
    }

    /** Hands on what it holds, graded as silence after it would have it. */
    void drain() {
        for (int i = 0; i < DELAY; i++) {
            take(0, 0, 0, false);
        }
    }

    /** How many samples it has handed on. */
    long released() {
        return Math.max(0, taken - DELAY);
    }

    void save(StateWriter out) {
        out.putLong(taken).putLong(lockedFor);
        out.putDoubles(heldRe)
                .putDoubles(heldIm)
                .putDoubles(heldTuned)
                .putDoubles(steadiness)
                .putDoubles(evenness);
        out.putDouble(steadySum).putDouble(evenSum);
        out.putBoolean(hasLocked).putBoolean(steady).putBoolean(even).putBoolean(strong);
        out.putLong(faintBits)
                .putLong(pauseBits)
                .putInt(afterPause)
                .putLong(presentSamples)
                .putLong(absentFor);
    }

    void restore(StateReader in) {
        boolean first = in.format() == StateFormat.FIRST;
        taken = in.getLong();
        lockedFor = first ? in.getInt() : in.getLong();
        in.getDoubles(heldRe);
        in.getDoubles(heldIm);
        in.getDoubles(heldTuned);
        in.getDoubles(steadiness);
        if (first) {
            measureHeldSamples();
            return;
        }
        in.getDoubles(evenness);
        steadySum = in.getDouble();
        evenSum = in.getDouble();
        hasLocked = in.getBoolean();
        steady = in.getBoolean();
        even = in.getBoolean();
        strong = in.getBoolean();
        faintBits = in.getLong();
        pauseBits = in.getLong();
        afterPause = in.getInt();
        presentSamples = in.getLong();
        absentFor = in.getLong();
    }

    /** Format 1 holds the samples and their steadiness, and nothing else. */
    private void measureHeldSamples() {
        double[] stored = steadiness.clone();
        for (int slot = 0; slot < WINDOW; slot++) {
            measure(heldRe[slot], heldIm[slot], slot);
        }
        System.arraycopy(stored, 0, steadiness, 0, WINDOW);
        steadySum = 0;
        for (double cosine : stored) {
            steadySum += cosine;
        }
        steady = lockedFor > 0;
        hasLocked = lockedFor >= WINDOW;
        presentSamples = taken;
    }
}
