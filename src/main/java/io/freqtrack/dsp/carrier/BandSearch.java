package io.freqtrack.dsp.carrier;

import io.freqtrack.dsp.ddc.Decimator;
import io.freqtrack.dsp.ddc.DecimatorDesign;
import io.freqtrack.dsp.ddc.Mixer;
import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.math.Phasor;
import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * Searches one band: with a {@link CarrierSearch} for what shows at once, and with a {@link Spectrogram} for faint
 * carriers. A narrow band is first mixed down and decimated, which makes the bins of both finer. Frequencies are in
 * cycles per input sample.
 */
public final class BandSearch {
    /** The zoom for low audio. Its passband covers what the analytic filter at the input rate weakens. */
    private static final int AUDIO_ZOOM = 12;
    /** A zoom leaves this much of the decimation, so that a spectrum stays 16 output samples long. */
    private static final int LEAST_FACTOR_LEFT = 64;
    /** A tone must be this many bins from 0 Hz to be told from its image. */
    private static final int LOWEST_BIN = 3;

    private static final int MEAN_SAMPLES = 256;
    private static final ThreadLocal<double[][]> ZOOMED = ThreadLocal.withInitial(() -> new double[2][Chunk.SIZE]);

    private final int zoom;
    private final double centerCycles;
    private final boolean lowAudio;
    private final @Nullable Decimator decimator;
    private final CarrierSearch search;
    private final @Nullable Spectrogram spectrogram;

    private long zoomedSamples;
    // Of low audio: the constant offset, and the power around it.
    private double mean;
    private double variance;

    /** For complex samples, or with {@code realInput} for real ones or their analytic signal. */
    public static BandSearch of(
            double lowCycles, double highCycles, double rateHz, int factor, boolean realInput, boolean psk) {
        int zoom = zoomFor((highCycles - lowCycles) / 2, factor);
        double center = zoom == 1 ? 0 : (lowCycles + highCycles) / 2;
        return new BandSearch(lowCycles, highCycles, rateHz, factor, zoom, center, realInput && zoom == 1, psk, false);
    }

    /** For real samples, and a band near 0 Hz. */
    public static BandSearch ofLowAudio(double lowCycles, double highCycles, double rateHz, int factor) {
        int zoom = Math.max(AUDIO_ZOOM, zoomFor(highCycles, factor));
        double lowest = Math.min(highCycles, Math.max(lowCycles, lowestAudioCycles(highCycles, factor)));
        return new BandSearch(lowest, highCycles, rateHz, factor, zoom, 0, true, false, true);
    }

    /** The lowest tone that {@link #ofLowAudio} can find. */
    public static double lowestAudioCycles(double highCycles, int factor) {
        int zoom = Math.max(AUDIO_ZOOM, zoomFor(highCycles, factor));
        return (double) LOWEST_BIN / zoom / CarrierSearch.sizeFor(Math.max(1, factor / zoom));
    }

    private static int zoomFor(double reachCycles, int factor) {
        return (int)
                Math.max(1, Math.min(DecimatorDesign.PASS_CYCLES / reachCycles, (double) factor / LEAST_FACTOR_LEFT));
    }

    private BandSearch(
            double lowCycles,
            double highCycles,
            double rateHz,
            int factor,
            int zoom,
            double centerCycles,
            boolean realInput,
            boolean psk,
            boolean lowAudio) {
        this.zoom = zoom;
        this.centerCycles = centerCycles;
        this.lowAudio = lowAudio;
        decimator = zoom == 1 ? null : new Decimator(zoom);
        int factorLeft = Math.max(1, factor / zoom);
        double low = (lowCycles - centerCycles) * zoom;
        double high = (highCycles - centerCycles) * zoom;
        CarrierSearch.Wanted wanted = psk
                ? CarrierSearch.Wanted.PSK
                : lowAudio ? CarrierSearch.Wanted.LINE : CarrierSearch.Wanted.LINE_OR_FSK;
        search = new CarrierSearch(factorLeft, realInput, low, high, wanted);
        spectrogram = psk || factorLeft > Spectrogram.MAX_FACTOR
                ? null
                : new Spectrogram(factorLeft, low, high, rateHz / zoom);
    }

    /**
     * Reads these samples, of which the one at {@code from} has the number {@code first}.
     *
     * @param quick whether the quick search is to read them
     * @param faintToo whether the spectrogram is wanted; if not, it is emptied
     */
    public void add(double[] re, double[] im, int from, int to, long first, boolean quick, boolean faintToo) {
        if (decimator == null || (!quick && !faintToo)) {
            addZoomed(re, im, from, to, first, quick, faintToo);
            return;
        }
        double[][] zoomed = ZOOMED.get();
        System.arraycopy(re, from, zoomed[0], 0, to - from);
        System.arraycopy(im, from, zoomed[1], 0, to - from);
        if (centerCycles != 0) {
            Mixer.mix(Phasor.phaseOf(centerCycles), first, zoomed[0], zoomed[1], to - from);
        }
        int count = decimator.process(zoomed[0], zoomed[1], 0, to - from, 0);
        if (lowAudio) {
            removeMean(zoomed[0], count);
        }
        addZoomed(zoomed[0], zoomed[1], 0, count, zoomedSamples, quick, faintToo);
        zoomedSamples += count;
    }

    private void addZoomed(double[] re, double[] im, int from, int to, long first, boolean quick, boolean faintToo) {
        if (quick) {
            search.add(re, im, from, to, first);
        }
        if (spectrogram != null && faintToo) {
            spectrogram.add(re, im, from, to);
        } else if (spectrogram != null) {
            spectrogram.reset();
        }
    }

    /** A constant offset would raise the floor beside a low tone. */
    private void removeMean(double[] samples, int count) {
        for (int i = 0; i < count; i++) {
            long full = zoomedSamples + i - Decimator.PARTIAL_OUTPUTS;
            double share = 1.0 / Math.max(1, Math.min(MEAN_SAMPLES, full));
            mean += share * (samples[i] - mean);
            samples[i] -= mean;
            variance += share * (samples[i] * samples[i] - variance) + Double.MIN_NORMAL;
        }
    }

    /** Of low audio: all the power in the band, noise included, as a tone's would be given. */
    public double audioPower() {
        return 2 * variance;
    }

    /** Judges the samples so far. */
    public CarrierSearch.Outcome look(Followed followed) {
        // Half of a cosine's amplitude is in its image.
        double power = followed.power() / (lowAudio ? 4 : 1);
        double cycles = followed.cycles() - centerCycles;
        cycles = (cycles - Math.rint(cycles)) * zoom;
        // Outside the band the search must not look for it at an alias.
        return search.look(new Followed(Math.max(-0.5, Math.min(0.5, cycles)), power, followed.held()));
    }

    /** After {@link CarrierSearch.Outcome#FOUND}. */
    public Candidate found() {
        return search.found().beforeZoom(centerCycles, zoom);
    }

    /** A faint carrier, if the spectrogram is full and shows one. */
    public @Nullable Candidate lookForFaint() {
        Candidate faint = spectrogram == null ? null : spectrogram.look();
        return faint == null ? null : faint.beforeZoom(centerCycles, zoom);
    }

    /** Whether a signal that a search misses is too weak or too wide to follow. */
    public boolean isConclusive() {
        return search.isConclusive();
    }

    /** Begins the quick search afresh. */
    public void restart() {
        search.reset();
    }

    /** For samples that do not follow on from the last. */
    public void reset() {
        search.forget();
        if (decimator != null) {
            decimator.reset();
        }
        if (spectrogram != null) {
            spectrogram.reset();
        }
        zoomedSamples = 0;
        mean = 0;
        variance = 0;
    }

    public long stateBytes() {
        return search.stateBytes() + (spectrogram == null ? 0 : spectrogram.stateBytes());
    }

    public void save(StateWriter out) {
        search.save(out);
        if (decimator != null) {
            decimator.save(out.putLong(zoomedSamples).putDouble(mean).putDouble(variance));
        }
        if (spectrogram != null) {
            spectrogram.save(out);
        }
    }

    public void restore(StateReader in) {
        search.restore(in);
        if (in.format() == StateFormat.FIRST) {
            return;
        }
        if (decimator != null) {
            zoomedSamples = in.getLong();
            mean = in.getDouble();
            variance = in.getDouble();
            decimator.restore(in);
        }
        if (spectrogram != null) {
            spectrogram.restore(in);
        }
    }
}
