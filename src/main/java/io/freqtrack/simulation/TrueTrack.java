package io.freqtrack.simulation;

import java.util.function.Supplier;

/** The true frequency of one simulated signal, at any time. It is quickest when asked in order of time. */
public final class TrueTrack {
    private final String name;
    private final double cn0DbHz;
    private final Receiver receiver;
    private final Supplier<SegmentCutter> fromTheStart;

    private SegmentCutter pieces;
    private FrequencySegment piece = FrequencySegment.EMPTY;
    private long pieceStart;

    TrueTrack(String name, double cn0DbHz, Receiver receiver, Supplier<SegmentCutter> fromTheStart) {
        this.name = name;
        this.cn0DbHz = cn0DbHz;
        this.receiver = receiver;
        this.fromTheStart = fromTheStart;
        this.pieces = fromTheStart.get();
    }

    /** Empty for a channel's only signal. */
    public String name() {
        return name;
    }

    /** Its power while it is on, over the noise density. */
    public double cn0DbHz() {
        return cn0DbHz;
    }

    /** The absolute frequency of its carrier, so long after the first sample; NaN where it is off the air. */
    public double frequencyHz(double seconds) {
        // The allowance keeps a time that is meant to be a piece's first sample from rounding into the piece before.
        double sample = seconds * receiver.sampleRateHz();
        long index = (long) Math.floor(sample + 1e-6);
        if (index < pieceStart) {
            pieces = fromTheStart.get();
            piece = FrequencySegment.EMPTY;
            pieceStart = 0;
        }
        while (index - pieceStart >= piece.samples()) {
            pieceStart += piece.samples();
            piece = pieces.next(Long.MAX_VALUE);
            pieceStart += piece.missingBefore();
        }
        Polynomial cycles = piece.cycles();
        return cycles == null || index < pieceStart
                ? Double.NaN
                : receiver.centerFrequencyHz() + cycles.at(sample - pieceStart) * receiver.sampleRateHz();
    }
}
