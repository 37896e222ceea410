package io.freqtrack.simulation;

import java.util.function.LongFunction;

/** Cuts a signal into bursts. The signal's own time stands still between them. */
final class Bursts implements LongFunction<Piece> {
    private final PieceCutter carrier;
    private final long onSamples;
    private final long offSamples;
    private long leftInBurst;

    Bursts(LongFunction<Piece> pieces, long onSamples, long offSamples) {
        this.carrier = new PieceCutter(pieces);
        this.onSamples = onSamples;
        this.offSamples = offSamples;
        this.leftInBurst = onSamples;
    }

    @Override
    public Piece apply(long firstSample) {
        if (leftInBurst == 0) {
            leftInBurst = onSamples;
            return new Piece(offSamples, null, 0);
        }
        Piece piece = carrier.next(leftInBurst);
        leftInBurst -= piece.samples();
        return piece;
    }
}
