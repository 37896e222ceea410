package io.freqtrack.dsp.find;

/**
 * What a {@link Finder} looks for.
 *
 * @param most how many carriers are followed at a time
 * @param phaseOrder 1, or 2 for BPSK, or 4 for QPSK
 * @param lowHz the offset from which it looks; it may lie outside the input's band, as may {@code highHz}
 * @param leastPower of a carrier that is followed, where full scale is 1
 * @param hideDc whether a steady carrier at 0 Hz is the receiver's own, and only followed so as to subtract it
 */
public record FinderSpec(int most, int phaseOrder, double lowHz, double highHz, double leastPower, boolean hideDc) {
    /** Plain carriers anywhere in the band. */
    public static FinderSpec of(int most) {
        return new FinderSpec(most, 1, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0, false);
    }
}
