package io.freqtrack.dsp.carrier;

/**
 * What a search must know of the signal that is being followed.
 *
 * @param cycles its frequency, per input sample; NaN where there is none
 * @param power what a rival is compared with, where the spectrum shows less: in a pause, or outside the search's band
 * @param held whether there is a lock, and not only a trial
 */
public record Followed(double cycles, double power, boolean held) {
    public static final Followed NONE = new Followed(Double.NaN, 0, false);

    boolean exists() {
        return !Double.isNaN(cycles);
    }
}
