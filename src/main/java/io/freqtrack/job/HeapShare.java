package io.freqtrack.job;

import java.util.concurrent.atomic.AtomicInteger;

/** One subtask's part of the heap that channels may fill. The job's subtasks in one JVM share it evenly. */
final class HeapShare implements AutoCloseable {
    /** A checkpoint can copy all of it once, and Flink's and Kafka's buffers need the rest. */
    private static final double OF_THE_HEAP = 0.3;

    private static final AtomicInteger SUBTASKS = new AtomicInteger();

    private final long totalBytes =
            (long) (OF_THE_HEAP * (double) Runtime.getRuntime().maxMemory());

    HeapShare() {
        SUBTASKS.incrementAndGet();
    }

    long bytes() {
        return totalBytes / Math.max(1, SUBTASKS.get());
    }

    @Override
    public void close() {
        SUBTASKS.decrementAndGet();
    }
}
