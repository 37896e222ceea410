package io.freqtrack.dsp.frontend;

import io.freqtrack.dsp.carrier.BandSearch;
import io.freqtrack.dsp.carrier.Candidate;
import io.freqtrack.dsp.carrier.CarrierSearch.Outcome;
import io.freqtrack.dsp.carrier.Followed;
import io.freqtrack.dsp.ddc.AnalyticDesign;
import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * Decides when to search, and which find to follow. While a signal is followed it looks only now and then, in case a
 * much stronger one has come. Real samples get a second search, for the low tones that their analytic filter removes.
 */
final class Searcher {
    /** Under here the analytic filter at the input rate has lost half of a tone. */
    static final double LOW_AUDIO_CYCLES = AnalyticDesign.TRANSITION_CYCLES / 2;

    private static final int REST_TICKS = 24;
    /** The least rest while a strong signal is held: at small factors the search would take most of the time. */
    private static final int CALM_REST_SAMPLES = 16_384;

    /** At high rates, where the search's cost counts, that rest is as long as nobody would notice. */
    private static final double CALM_REST_SECONDS = 0.05;

    private static final int MOST_CALM_REST_TICKS = 8 * REST_TICKS;
    /** Searches in a row that find nothing, after which a steady phase is taken for narrow-band noise. */
    private static final int MAX_MISSES = 2;
    /** In power: where low audio has this much more than a find, it would soon take over, and is waited for. */
    private static final double LOW_AUDIO_RATIO = 4;

    private final int calmRestTicks;
    private final @Nullable BandSearch main;
    private final @Nullable BandSearch low;

    private int restTicks;
    private int misses;
    /** It changes only on ticks, so that cuts cannot move the spectrogram's frames. */
    private boolean faintWanted = true;
    /** Whether low audio has been searched to the end once, since the reset. */
    private boolean lowSearched;

    private boolean foundNothing;

    Searcher(SearchedBand band, double rateHz, int tickSamples, int factor, boolean realInput, boolean psk) {
        double briefTicks = Math.min(MOST_CALM_REST_TICKS, CALM_REST_SECONDS * rateHz / tickSamples);
        calmRestTicks = Math.max(REST_TICKS, Math.max(CALM_REST_SAMPLES / tickSamples, (int) briefTicks));
        boolean hasLow = realInput && !psk && band.lowCycles() < LOW_AUDIO_CYCLES;
        double lowest = hasLow ? LOW_AUDIO_CYCLES : band.lowCycles();
        main = lowest < band.highCycles()
                ? BandSearch.of(lowest, band.highCycles(), rateHz, factor, realInput, psk)
                : null;
        low = hasLow
                ? BandSearch.ofLowAudio(band.lowCycles(), Math.min(band.highCycles(), LOW_AUDIO_CYCLES), rateHz, factor)
                : null;
    }

    /** Reads the complex or analytic samples, or for PSK the input as it is. The one at {@code from} is number {@code first}. */
    void add(double[] re, double[] im, int from, int to, long first) {
        if (main != null) {
            main.add(re, im, from, to, first, restTicks == 0, faintWanted);
        }
    }

    void addReal(double[] re, double[] zeros, int from, int to, long first) {
        if (low != null) {
            low.add(re, zeros, from, to, first, true, faintWanted);
        }
    }

    /** Returns a signal to follow in place of the present one, if there is any. */
    @Nullable
    Candidate tick(@Nullable Follower follower) {
        Followed followed = follower == null ? Followed.NONE : follower.followed();
        foundNothing = false;
        faintWanted = follower == null || !follower.isFirm();
        Candidate lowFind = lookAtLowAudio(followed);
        Candidate find = lowFind != null ? lowFind : lookAtMain(follower, followed);
        Candidate faint = main == null ? null : main.lookForFaint();
        Candidate lowFaint = low == null ? null : low.lookForFaint();
        if (find == null && (follower == null || follower.givesWayToFaint())) {
            find = faint != null ? faint : lowFaint;
        }
        if (find != null) {
            restart();
            rest(REST_TICKS);
        }
        return find;
    }

    private @Nullable Candidate lookAtLowAudio(Followed followed) {
        Outcome outcome = low == null ? Outcome.BUSY : low.look(followed);
        lowSearched |= outcome != Outcome.BUSY;
        return low != null && outcome == Outcome.FOUND ? low.found() : null;
    }

    private @Nullable Candidate lookAtMain(@Nullable Follower follower, Followed followed) {
        if (restTicks > 0) {
            // A signal that has had a lock and is away may have hopped.
            restTicks = follower != null && follower.isAway() ? 0 : restTicks - 1;
            return null;
        }
        if (main == null) {
            return null;
        }
        switch (main.look(followed)) {
            case BUSY -> {}
            case NOTHING -> {
                foundNothing = true;
                boolean missed =
                        follower != null && follower.needsLine() && !follower.takesRealSamples() && main.isConclusive();
                misses = missed ? misses + 1 : 0;
            }
            case KEEP -> rest(follower != null && !follower.needsLine() ? calmRestTicks : REST_TICKS);
            case FOUND -> {
                boolean outshone = low != null
                        && low.audioPower() > LOW_AUDIO_RATIO * main.found().power();
                return follower == null && outshone && !lowSearched ? null : main.found();
            }
        }
        return null;
    }

    /** Whether a search ended in vain at the last tick. */
    boolean foundNothing() {
        return foundNothing;
    }

    /** Whether the spectrum has stopped showing the signal that is followed. */
    boolean hasMissed() {
        return misses >= MAX_MISSES;
    }

    private void rest(int ticks) {
        restTicks = ticks;
        misses = 0;
    }

    /** Searches afresh, since the spectra so far may still show a signal that has gone. */
    void restart() {
        if (main != null) {
            main.restart();
        }
        faintWanted = true;
        restTicks = 0;
        misses = 0;
    }

    void reset() {
        if (main != null) {
            main.reset();
        }
        if (low != null) {
            low.reset();
        }
        restTicks = 0;
        misses = 0;
        lowSearched = false;
        faintWanted = true;
    }

    long stateBytes() {
        return (main == null ? 0 : main.stateBytes()) + (low == null ? 0 : low.stateBytes());
    }

    void save(StateWriter out) {
        if (main != null) {
            main.save(out);
        }
        out.putInt(restTicks).putInt(misses).putBoolean(faintWanted);
        if (low != null) {
            low.save(out.putBoolean(lowSearched));
        }
    }

    void restore(StateReader in) {
        if (main != null) {
            main.restore(in);
        }
        restTicks = in.getInt();
        misses = in.getInt();
        faintWanted = in.format() == StateFormat.FIRST || in.getBoolean();
        if (low != null && in.format() != StateFormat.FIRST) {
            lowSearched = in.getBoolean();
            low.restore(in);
        }
    }
}
