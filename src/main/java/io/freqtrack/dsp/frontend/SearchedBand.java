package io.freqtrack.dsp.frontend;

import io.freqtrack.Text;
import io.freqtrack.dsp.carrier.BandSearch;
import io.freqtrack.dsp.ddc.AnalyticDesign;

/** Where automatic tuning looks, in cycles per input sample: the spec's band, as far as the samples reach. */
record SearchedBand(double lowCycles, double highCycles) {
    /** A followed signal may stray this many output rates outside. */
    private static final double MARGIN_CYCLES = 0.25;

    /** Refuses a band that leaves nothing, by an IllegalArgumentException. */
    static SearchedBand of(FrontEndSpec spec, double sampleRateHz, boolean realInput) {
        Band band = spec.band();
        double lowest = -0.5;
        double highest = 0.5;
        if (realInput) {
            // The analytic filter runs at the output rate for a low tone.
            lowest = AnalyticDesign.TRANSITION_CYCLES / 2 / spec.decimate();
            if (spec.phaseOrder() == 1 && lowest < Searcher.LOW_AUDIO_CYCLES) {
                double top = band == null || band.highHz() <= 0 ? highest : band.highHz() / sampleRateHz;
                top = Math.min(top, Searcher.LOW_AUDIO_CYCLES);
                lowest = Math.max(lowest, BandSearch.lowestAudioCycles(top, spec.decimate()));
            }
        }
        if (band == null) {
            return new SearchedBand(lowest, highest);
        }
        double low = Math.max(lowest, band.lowHz() / sampleRateHz);
        double high = Math.min(highest, band.highHz() / sampleRateHz);
        if (low >= high) {
            throw new IllegalArgumentException("band must overlap " + Text.plain(lowest * sampleRateHz) + " to "
                    + Text.plain(highest * sampleRateHz) + " Hz for " + (realInput ? "real" : "complex")
                    + " samples at "
                    + Text.plain(sampleRateHz) + " S/s, got " + Text.plain(band.lowHz()) + " to "
                    + Text.plain(band.highHz()) + "; give offsets from the centre"
                    + (realInput && band.highHz() > 0 && high < lowest ? ", or decimate more" : ""));
        }
        return new SearchedBand(low, high);
    }

    /** Whether a signal that is followed has left the band. Frequencies wrap around at the input rate. */
    boolean isLeftBy(double cycles, int factor) {
        double fromMiddle = cycles - (lowCycles + highCycles) / 2;
        return Math.abs(fromMiddle - Math.rint(fromMiddle)) > (highCycles - lowCycles) / 2 + MARGIN_CYCLES / factor;
    }
}
