package io.freqtrack.simulation;

import java.util.function.LongFunction;

/** Hands out a signal's pieces in parts of a bounded length. */
final class SegmentCutter {
    private final LongFunction<FrequencySegment> pieces;
    private FrequencySegment piece = FrequencySegment.EMPTY;
    private long usedOfPiece;
    private long samplesSoFar;

    SegmentCutter(LongFunction<FrequencySegment> pieces) {
        this.pieces = pieces;
    }

    FrequencySegment next(long maxSamples) {
        int missing = 0;
        if (usedOfPiece == piece.samples()) {
            piece = pieces.apply(samplesSoFar);
            usedOfPiece = 0;
            missing = piece.missingBefore();
        }
        long samples = Math.min(maxSamples, piece.samples() - usedOfPiece);
        Polynomial cycles = piece.cycles();
        FrequencySegment part =
                new FrequencySegment(samples, cycles == null ? null : cycles.from((double) usedOfPiece), missing);
        usedOfPiece += samples;
        samplesSoFar += samples;
        return part;
    }
}
