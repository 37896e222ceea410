package io.freqtrack.dsp.carrier;

import io.freqtrack.dsp.ddc.Decimator;
import io.freqtrack.dsp.ddc.Mixer;
import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.math.Phasor;
import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/**
 * Looks for the strongest signal in a band. It looks at its spectrum after 4, 8, 16 and more frames, so
 * a strong signal is found soon and a weak one still. The spectrum stays small: where its bins are too wide for the
 * decimator's passband, a second search zooms in on the peak.
 */
public final class CarrierSearch {
    public enum Outcome {
        BUSY,
        NOTHING,
        /** Nothing is much stronger than the signal that is being followed. */
        KEEP,
        FOUND
    }

    enum Wanted {
        LINE,
        /** A hump serves where there is no line. */
        LINE_OR_FSK,
        PSK
    }

    private static final int MIN_SIZE = 512;
    private static final int MAX_SIZE = 1024;
    private static final int BINS_PER_OUTPUT_RATE = 16;
    /** Up to this factor a bin is within the passband, and a search finds any signal that can be followed. */
    private static final int MAX_DIRECT_FACTOR = MAX_SIZE / 2;
    /** Leaves a bin of the first spectrum either side in the flat part of the second. */
    private static final int MAX_ZOOM = MAX_SIZE / 4;

    private static final int FIRST_LOOK_FRAMES = 4;
    /** In power: 6 dB. Two signals of like strength must not take turns. */
    private static final double RIVAL_RATIO = 4;
    /** The same where PSK is only being tried. */
    private static final double TRIAL_RIVAL_RATIO = 1.3;

    private static final ThreadLocal<double[][]> ZOOMED = ThreadLocal.withInitial(() -> new double[2][Chunk.SIZE]);

    private final int factor;
    private final double lowBin;
    private final double highBin;
    private final Wanted wanted;
    private final Humps humps;
    private final int zoom;
    private final PowerSpectrum spectrum;
    private final Decimator zoomDecimator;

    private int nextLookFrames = FIRST_LOOK_FRAMES;
    private boolean zooming;
    /** A hump may be noise, so it takes turns with a whole search for lines. */
    private boolean humpProposed;

    private Candidate found = new Candidate(Candidate.Kind.GUESS, 0, 0, 0);

    CarrierSearch(int factor, boolean realInput, double lowCycles, double highCycles, Wanted wanted) {
        this.factor = factor;
        this.wanted = wanted;
        spectrum = new PowerSpectrum(sizeFor(factor));
        humps = new Humps(spectrum, factor, realInput);
        lowBin = lowCycles * spectrum.size();
        highBin = highCycles * spectrum.size();
        zoom = Math.max(2, Math.min(MAX_ZOOM, factor * BINS_PER_OUTPUT_RATE / MAX_SIZE));
        zoomDecimator = new Decimator(zoom);
    }

    static int sizeFor(int factor) {
        return Math.max(MIN_SIZE, Math.min(MAX_SIZE, Integer.highestOneBit(2 * BINS_PER_OUTPUT_RATE * factor - 1)));
    }

    long stateBytes() {
        return 512 + 3L * Double.BYTES * spectrum.size();
    }

    /** Whether a signal that a search misses is too weak or too wide to follow. */
    boolean isConclusive() {
        return factor <= MAX_DIRECT_FACTOR;
    }

    /** After {@link Outcome#FOUND}, the signal. */
    Candidate found() {
        return found;
    }

    /** Reads these samples, of which the one at {@code from} has the number {@code first}. */
    void add(double[] re, double[] im, int from, int to, long first) {
        if (!zooming) {
            spectrum.add(re, im, from, to);
            return;
        }
        double[][] zoomed = ZOOMED.get();
        int count = to - from;
        System.arraycopy(re, from, zoomed[0], 0, count);
        System.arraycopy(im, from, zoomed[1], 0, count);
        Mixer.mix(Phasor.phaseOf(found.cycles()), first, zoomed[0], zoomed[1], count);
        spectrum.add(zoomed[0], zoomed[1], 0, zoomDecimator.process(zoomed[0], zoomed[1], 0, count, 0));
    }

    /** Judges the samples so far. Any outcome but {@link Outcome#BUSY} ends this search and begins the next. */
    Outcome look(Followed followed) {
        if (spectrum.frames() < nextLookFrames) {
            return Outcome.BUSY;
        }
        if (wanted == Wanted.PSK && humps.areResolved()) {
            return end(lookForPsk(followed));
        }
        int quarter = spectrum.size() / 4;
        int peak = zooming ? spectrum.strongestPeak(-quarter, quarter) : spectrum.strongestPeak(lowBin, highBin);
        if (peak == PowerSpectrum.NO_PEAK) {
            return lookPastLines(followed);
        }
        double power = spectrum.powerOf(spectrum.strength(peak));
        if (zooming) {
            found = new Candidate(Candidate.Kind.LINE, found.cycles() + spectrum.cyclesOf(peak) / zoom, 0, power);
            return end(Outcome.FOUND);
        }
        if (isNoRival(power, followed)) {
            return end(Outcome.KEEP);
        }
        found = new Candidate(Candidate.Kind.LINE, spectrum.cyclesOf(peak), 0, power);
        reset();
        zooming = !isConclusive();
        return zooming ? Outcome.BUSY : Outcome.FOUND;
    }

    private boolean isNoRival(double power, Followed followed) {
        return followed.exists()
                && power < RIVAL_RATIO * Math.max(followed.power(), spectrum.powerOf(strengthNear(followed.cycles())));
    }

    private Outcome lookPastLines(Followed followed) {
        if (wanted == Wanted.LINE_OR_FSK && !followed.exists() && !humpProposed && humps.areResolved()) {
            int hump = humps.strongest(lowBin, highBin);
            if (humps.couldBeFsk(hump)) {
                humpProposed = true;
                found = new Candidate(Candidate.Kind.HUMP, (double) hump / spectrum.size(), 0, humps.power(hump));
                return end(Outcome.FOUND);
            }
        }
        int lastLook = lastLookFrames(zooming ? factor / zoom : factor);
        nextLookFrames = Math.min(lastLook, 2 * spectrum.frames());
        humpProposed &= spectrum.frames() < lastLook;
        return spectrum.frames() < lastLook ? Outcome.BUSY : end(Outcome.NOTHING);
    }

    /** PSK may have a carrier though its hump hardly shows, so the best place is always worth a trial. */
    private Outcome lookForPsk(Followed followed) {
        int hump = humps.strongest(lowBin, highBin);
        double score = humps.score(hump);
        if (followed.exists()) {
            double present = humps.score((int) Math.rint(followed.cycles() * spectrum.size()));
            double ratio = followed.held() ? RIVAL_RATIO : TRIAL_RIVAL_RATIO;
            if (score < ratio * present || score < present + humps.doubt(hump)) {
                return Outcome.KEEP;
            }
        }
        Candidate.Kind kind = score > humps.doubt(hump) ? Candidate.Kind.HUMP : Candidate.Kind.GUESS;
        found = new Candidate(kind, (double) hump / spectrum.size(), 0, humps.power(hump));
        return Outcome.FOUND;
    }

    /** A sweeping signal has moved on since the middle of the search, by up to half the output rate. */
    private double strengthNear(double cycles) {
        int middle = (int) Math.rint((cycles - Math.rint(cycles)) * spectrum.size());
        int span = Math.min(spectrum.size() / 8, spectrum.size() / 2 / factor);
        double strongest = 0;
        for (int bin = middle - span; bin <= middle + span; bin++) {
            strongest = Math.max(strongest, spectrum.strength(bin));
        }
        return strongest;
    }

    /**
     * The weakest signal that can be followed falls as the factor, and the weakest that shows in the spectrum as the
     * root of the frames. The limit ends a search within 256 output samples.
     */
    private static int lastLookFrames(int factor) {
        int needed = (factor / 48) * (factor / 48);
        return Math.max(2 * FIRST_LOOK_FRAMES, Math.min(needed, 256 * factor / MAX_SIZE));
    }

    private Outcome end(Outcome outcome) {
        reset();
        return outcome;
    }

    void reset() {
        spectrum.reset();
        zoomDecimator.reset();
        nextLookFrames = FIRST_LOOK_FRAMES;
        zooming = false;
    }

    /** Resets, and forgets earlier searches too. */
    void forget() {
        reset();
        humpProposed = false;
    }

    void save(StateWriter out) {
        out.putInt(nextLookFrames).putBoolean(zooming);
        if (zooming) {
            out.putDouble(found.cycles());
            zoomDecimator.save(out);
        }
        spectrum.save(out);
        out.putBoolean(humpProposed);
    }

    void restore(StateReader in) {
        reset();
        nextLookFrames = in.getInt();
        zooming = in.getBoolean();
        if (zooming) {
            found = new Candidate(Candidate.Kind.LINE, in.getDouble(), 0, 0);
            zoomDecimator.restore(in);
        }
        spectrum.restore(in);
        humpProposed = in.format() != StateFormat.FIRST && in.getBoolean();
    }
}
