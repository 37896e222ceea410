package io.freqtrack.cli.ingest;

import io.freqtrack.channel.data.Block;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The blocks that wait for Kafka, in order. One thread adds them, and another takes them. */
final class BlockBuffer {
    /** What a block takes on the heap besides its samples. */
    private static final int OVERHEAD_BYTES = 128;

    private final long capacityBytes;
    private final Deque<Block> blocks = new ArrayDeque<>();
    private long bytes;
    private boolean ended;

    BlockBuffer(long capacityBytes) {
        this.capacityBytes = capacityBytes;
    }

    synchronized boolean isFull() {
        return bytes >= capacityBytes;
    }

    /** Returns when a block has been taken, or the time is up. */
    @SuppressWarnings("WaitNotInLoop") // The caller's loop has more to look at.
    synchronized void awaitRoom(long millis) throws InterruptedException {
        if (isFull()) {
            wait(millis);
        }
    }

    /** Copies the samples, since a reader's blocks share one array. */
    void add(Block block) {
        Block copy = block.copyInto(new byte[block.samplesLength()]);
        synchronized (this) {
            blocks.addLast(copy);
            bytes += size(copy);
            notifyAll();
        }
    }

    /**
     * Drops the oldest blocks, and returns how many samples they held. It frees an eighth of the buffer at once, so that
     * a slow link makes a few long gaps: the estimators start again after each.
     */
    synchronized long dropOldest() {
        long samples = 0;
        while (bytes > capacityBytes - capacityBytes / 8) {
            samples += removeFirst().sampleCount();
        }
        return samples;
    }

    /** No more blocks will be added. */
    synchronized void end() {
        ended = true;
        notifyAll();
    }

    /** Waits for the next block; null after the last. */
    synchronized @Nullable Block take() throws InterruptedException {
        while (blocks.isEmpty() && !ended) {
            wait();
        }
        notifyAll();
        return blocks.isEmpty() ? null : removeFirst();
    }

    private Block removeFirst() {
        Block block = blocks.removeFirst();
        bytes -= size(block);
        return block;
    }

    private static long size(Block block) {
        return (long) block.samplesLength() + OVERHEAD_BYTES;
    }
}
