package io.freqtrack.simulation;

import java.util.function.LongFunction;

/** Hands out a signal's pieces in parts of a bounded length. */
final class PieceCutter {
    private final LongFunction<Piece> pieces;
    private Piece piece = new Piece(0, null, 0);
    private long usedOfPiece;
    private long samplesSoFar;

    PieceCutter(LongFunction<Piece> pieces) {
        this.pieces = pieces;
    }

    Piece next(long maxSamples) {
        int missing = 0;
        if (usedOfPiece == piece.samples()) {
            piece = pieces.apply(samplesSoFar);
            usedOfPiece = 0;
            missing = piece.missingBefore();
        }
        long samples = Math.min(maxSamples, piece.samples() - usedOfPiece);
        Polynomial cycles = piece.cycles();
        Piece part = new Piece(samples, cycles == null ? null : cycles.from((double) usedOfPiece), missing);
        usedOfPiece += samples;
        samplesSoFar += samples;
        return part;
    }
}
