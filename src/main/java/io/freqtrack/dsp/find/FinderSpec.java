package io.freqtrack.dsp.find;

/**
 * What a {@link Finder} looks for.
 *
 * @param most how many carriers are followed at a time
 * @param phaseOrder 1, or 2 for BPSK, or 4 for QPSK
 * @param lowHz the offset from which it looks; it may lie outside the input's band, as may {@code highHz}
 */
public record FinderSpec(int most, int phaseOrder, double lowHz, double highHz) {
    /** Plain carriers anywhere in the band. */
    public static FinderSpec of(int most) {
        return new FinderSpec(most, 1, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
}
