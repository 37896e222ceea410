package io.freqtrack.scan;

import io.freqtrack.channel.data.Block;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps a few evenly spread pieces of a stream of unknown length. Whenever it has too many it drops every other one, so
 * the samples that it ever copies grow only with the logarithm of that length.
 */
public final class Sampler {
    private static final int MOST_SAMPLES = 1 << 21;
    private static final int MIN_PIECE_SAMPLES = 1 << 15;
    private static final int MOST_PIECES = 6;

    private final int pieceSamples;
    private final int mostPieces;
    private final List<Excerpt> pieces = new ArrayList<>();
    private long stride;
    private boolean filling;

    public Sampler(long wantedPieceSamples) {
        pieceSamples = (int) Math.max(MIN_PIECE_SAMPLES, Math.min(MOST_SAMPLES / 2, wantedPieceSamples));
        mostPieces = Math.min(MOST_PIECES, MOST_SAMPLES / pieceSamples);
        stride = pieceSamples;
    }

    public void add(Block block) {
        if (!filling && isDue(block) && pieces.size() == mostPieces) {
            for (int i = 1; i < pieces.size(); i++) {
                pieces.remove(i);
            }
            stride = 2 * Math.max(stride, block.sampleCount());
        }
        if (!filling && isDue(block)) {
            pieces.add(new Excerpt(block, pieceSamples));
            filling = true;
        }
        filling = filling && pieces.get(pieces.size() - 1).add(block);
    }

    private boolean isDue(Block block) {
        return pieces.isEmpty()
                || block.firstSample() >= pieces.get(pieces.size() - 1).firstSample() + stride;
    }

    public List<Excerpt> pieces() {
        return pieces;
    }
}
