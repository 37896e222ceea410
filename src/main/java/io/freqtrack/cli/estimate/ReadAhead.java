package io.freqtrack.cli.estimate;

import io.freqtrack.channel.data.Block;
import io.freqtrack.recording.BlockReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Reads and decodes a long file on another core, some blocks ahead. A block lasts until the next is asked for. */
final class ReadAhead implements AutoCloseable {
    /** A file of no more blocks is over before a thread would help. */
    private static final int BLOCKS_READ_IN_PLACE = 8;

    /** Waking a thread for each block would cost much of what it saves. */
    private static final int BLOCKS_A_TURN = 4;

    private static final int TURNS_AHEAD = 2;

    /** Blocks in arrays that are used again, and the failure that came after them. */
    private final class Turn {
        final byte[][] rooms = new byte[BLOCKS_A_TURN][0];
        final Deque<Block> blocks = new ArrayDeque<>();

        @Nullable
        RuntimeException failure;

        Turn read() {
            try {
                for (int i = 0; i < rooms.length && !ended; i++) {
                    Block block = reader.next();
                    if (block == null) {
                        ended = true;
                    } else {
                        rooms[i] = rooms[i].length < block.samplesLength() ? new byte[block.samplesLength()] : rooms[i];
                        blocks.add(block.copyInto(rooms[i]));
                    }
                }
            } catch (RuntimeException e) {
                ended = true;
                failure = e;
            }
            return this;
        }
    }

    private final BlockReader reader;
    private final Workers worker = new Workers("read-ahead", 1);
    private final Deque<CompletableFuture<Turn>> coming = new ArrayDeque<>();
    private long inPlaceLeft;
    private @Nullable Turn turn;
    private volatile boolean ended;

    /** @param isPipe a pipe is read in place, so that its samples never wait */
    ReadAhead(BlockReader reader, boolean isPipe) {
        this.reader = reader;
        inPlaceLeft = isPipe || Workers.CORES == 1 ? Long.MAX_VALUE : BLOCKS_READ_IN_PLACE;
    }

    /** Null at the end of the recording. */
    @Nullable
    Block next() {
        if (inPlaceLeft > 0) {
            inPlaceLeft--;
            return reader.next();
        }
        if (turn == null || (turn.blocks.isEmpty() && turn.failure == null)) {
            while (coming.size() < TURNS_AHEAD) {
                coming.add(worker.start(new Turn()::read));
            }
            coming.add(worker.start((turn == null ? new Turn() : turn)::read));
            turn = Workers.resultOf(coming.remove());
        }
        if (turn.blocks.isEmpty() && turn.failure != null) {
            throw turn.failure;
        }
        return turn.blocks.poll();
    }

    /** After this the recording may be closed. */
    @Override
    public void close() {
        ended = true;
        worker.close();
        coming.forEach(Workers::resultOf);
    }
}
