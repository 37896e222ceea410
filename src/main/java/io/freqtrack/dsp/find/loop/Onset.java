package io.freqtrack.dsp.find.loop;

import java.util.Arrays;

/**
 * The sample at which a fitted carrier came on.
 *
 * @param sure from here on it is there beyond doubt. Before, the fit's phase may be a guess that cannot be vouched for
 */
public record Onset(int likely, int sure) {
    /** The log-likelihood ratio by which a later onset must be less likely, to be ruled out. */
    private static final double MARGIN = 4;

    /**
     * @param inPhase the samples' real parts, with the fit's phase taken out
     * @param noise the variance of one complex sample
     */
    static Onset of(double[] inPhase, double amplitude, double noise) {
        int likely = latestWithin(0, inPhase, amplitude);
        // The mean of all understates a carrier that comes on late or rises, and lets noise pass for its beginning.
        double since = Arrays.stream(inPhase, likely, inPhase.length).average().orElse(0);
        return new Onset(likely, latestWithin(MARGIN * noise / (2 * since), inPhase, since));
    }

    Onset times(int factor) {
        return new Onset(likely * factor, sure * factor);
    }

    /** The last sample before which the evidence for the carrier is so near its least. */
    private static int latestWithin(double margin, double[] inPhase, double amplitude) {
        int onset = 0;
        double evidence = 0;
        double least = 0;
        for (int i = 0; i < inPhase.length; i++) {
            evidence += inPhase[i] - amplitude / 2;
            if (evidence < least + margin) {
                onset = i + 1;
            }
            least = Math.min(least, evidence);
        }
        return onset;
    }
}
