package io.freqtrack.simulation;

import java.util.function.LongFunction;

/** Cuts a signal into bursts. The signal's own time stands still between them. */
final class Bursts implements LongFunction<FrequencySegment> {
    private final SegmentCutter carrier;
    private final long onSamples;
    private final long offSamples;
    private long leftInBurst;

    Bursts(LongFunction<FrequencySegment> pieces, long onSamples, long offSamples) {
        this.carrier = new SegmentCutter(pieces);
        this.onSamples = onSamples;
        this.offSamples = offSamples;
        this.leftInBurst = onSamples;
    }

    @Override
    public FrequencySegment apply(long firstSample) {
        if (leftInBurst == 0) {
            leftInBurst = onSamples;
            return new FrequencySegment(offSamples, null, 0);
        }
        FrequencySegment piece = carrier.next(leftInBurst);
        leftInBurst -= piece.samples();
        return piece;
    }
}
