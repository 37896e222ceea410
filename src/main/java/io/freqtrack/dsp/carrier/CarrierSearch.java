package io.freqtrack.dsp.carrier;

import io.freqtrack.dsp.ddc.Decimator;
import io.freqtrack.dsp.ddc.Mixer;
import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.math.Phasor;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;

/**
 * Looks for the strongest narrow signal in the whole band. It looks at its spectrum after 4, 8, 16 and more frames, so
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

    private static final ThreadLocal<double[][]> ZOOMED = ThreadLocal.withInitial(() -> new double[2][Chunk.SIZE]);

    private final int factor;
    private final boolean realInput;
    private final int zoom;
    private final PowerSpectrum spectrum;
    private final Decimator zoomDecimator;

    private int nextLookFrames = FIRST_LOOK_FRAMES;
    private boolean zooming;
    private double foundCycles;

    public CarrierSearch(int factor, boolean realInput) {
        this.factor = factor;
        this.realInput = realInput;
        int size = Integer.highestOneBit(2 * BINS_PER_OUTPUT_RATE * factor - 1);
        spectrum = new PowerSpectrum(Math.max(MIN_SIZE, Math.min(MAX_SIZE, size)));
        zoom = Math.max(2, Math.min(MAX_ZOOM, factor * BINS_PER_OUTPUT_RATE / MAX_SIZE));
        zoomDecimator = new Decimator(zoom);
    }

    /** Whether a signal that a search misses is too weak or too wide to follow. */
    public boolean isConclusive() {
        return factor <= MAX_DIRECT_FACTOR;
    }

    /** After {@link Outcome#FOUND}, the signal's frequency in cycles per input sample. */
    public double foundCycles() {
        return foundCycles;
    }

    /** Reads these samples, of which the one at {@code from} has the number {@code first}. */
    public void add(double[] re, double[] im, int from, int to, long first) {
        if (!zooming) {
            spectrum.add(re, im, from, to);
            return;
        }
        double[][] zoomed = ZOOMED.get();
        int count = to - from;
        System.arraycopy(re, from, zoomed[0], 0, count);
        System.arraycopy(im, from, zoomed[1], 0, count);
        Mixer.mix(Phasor.phaseOf(foundCycles), first, zoomed[0], zoomed[1], count);
        spectrum.add(zoomed[0], zoomed[1], 0, zoomDecimator.process(zoomed[0], zoomed[1], 0, count, 0));
    }

    /**
     * Judges the samples so far. Any outcome but {@link Outcome#BUSY} ends this search and begins the next.
     *
     * @param followedCycles the frequency that is being followed, per input sample, or NaN
     */
    public Outcome look(double followedCycles) {
        if (spectrum.frames() < nextLookFrames) {
            return Outcome.BUSY;
        }
        int peak = strongestPeak();
        if (peak == PowerSpectrum.NO_PEAK) {
            int lastLook = lastLookFrames(zooming ? factor / zoom : factor);
            nextLookFrames = Math.min(lastLook, 2 * spectrum.frames());
            return spectrum.frames() < lastLook ? Outcome.BUSY : end(Outcome.NOTHING);
        }
        if (zooming) {
            foundCycles += spectrum.cyclesOf(peak) / zoom;
            return end(Outcome.FOUND);
        }
        if (!Double.isNaN(followedCycles) && spectrum.strength(peak) < RIVAL_RATIO * strengthNear(followedCycles)) {
            return end(Outcome.KEEP);
        }
        foundCycles = spectrum.cyclesOf(peak);
        reset();
        zooming = !isConclusive();
        return zooming ? Outcome.BUSY : Outcome.FOUND;
    }

    private int strongestPeak() {
        int half = spectrum.size() / 2;
        if (zooming) {
            return spectrum.strongestPeak(-half / 2, half / 2);
        }
        return spectrum.strongestPeak(realInput ? 1 : -half, half - 1);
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

    public void reset() {
        spectrum.reset();
        zoomDecimator.reset();
        nextLookFrames = FIRST_LOOK_FRAMES;
        zooming = false;
    }

    public void save(StateWriter out) {
        out.putInt(nextLookFrames).putBoolean(zooming);
        if (zooming) {
            out.putDouble(foundCycles);
            zoomDecimator.save(out);
        }
        spectrum.save(out);
    }

    public void restore(StateReader in) {
        reset();
        nextLookFrames = in.getInt();
        zooming = in.getBoolean();
        if (zooming) {
            foundCycles = in.getDouble();
            zoomDecimator.restore(in);
        }
        spectrum.restore(in);
    }
}
