package io.freqtrack.job;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.flink.metrics.Counter;
import org.apache.flink.runtime.checkpoint.CompletedCheckpointStatsSummarySnapshot;

/**
 * The figures of one job that reads a backlog as fast as it can.
 *
 * @param cpuNanosPerSample of the whole Flink process; the broker has its own
 * @param checkpointMillis the mean from trigger to completion, which under a backlog is mostly the barrier's wait
 * @param heapBytes in use after a collection, with every channel's state and all of Flink
 */
record BacklogPass(
        double samplesPerSecond,
        double cpuNanosPerSample,
        long checkpointBytes,
        long checkpointMillis,
        long heapBytes) {
    private static final long PATIENCE_NANOS = 300_000_000_000L;

    /** Times the last three quarters of the blocks, by when every channel exists, and then cancels the job. */
    static BacklogPass measure(TestCluster.Job job, long blocks) throws Exception {
        List<Counter> processed = job.counters("\\.track\\.\\d+\\.numRecordsIn$");
        long first = awaitCount(processed, blocks / 4);
        long startNanos = System.nanoTime();
        long startCpuNanos = cpuNanos();
        double samples = (double) (awaitCount(processed, blocks) - first) * Workload.BLOCK_SAMPLES;
        double seconds = (System.nanoTime() - startNanos) / 1e9;
        double cpuNanos = (double) (cpuNanos() - startCpuNanos);

        job.checkpoint();
        if (job.checkpoints().getCounts().getNumberOfRestoredCheckpoints() > 0) {
            throw new IllegalStateException("The job failed and restarted while it was measured");
        }
        CompletedCheckpointStatsSummarySnapshot checkpoints = job.checkpoints().getSummaryStats();
        System.gc();
        long heapBytes =
                ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
        job.cancel();
        return new BacklogPass(
                samples / seconds,
                cpuNanos / samples,
                checkpoints.getStateSizeStats().getMaximum(),
                checkpoints.getEndToEndDurationStats().getAverage(),
                heapBytes);
    }

    /** The pass with the median rate. */
    static BacklogPass median(List<BacklogPass> passes) {
        return passes.stream()
                .sorted(Comparator.comparingDouble(BacklogPass::samplesPerSecond))
                .toList()
                .get(passes.size() / 2);
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%6.1f MS/s, %5.2f ns CPU a sample, checkpoints of %5d kB in %4d ms, heap %3d MB",
                samplesPerSecond / 1e6,
                cpuNanosPerSample,
                checkpointBytes / 1000,
                checkpointMillis,
                heapBytes / 1_000_000);
    }

    static long awaitCount(List<Counter> counters, long count) throws InterruptedException {
        for (long startNanos = System.nanoTime(); System.nanoTime() - startNanos < PATIENCE_NANOS; Thread.sleep(5)) {
            long sum = counters.stream().mapToLong(Counter::getCount).sum();
            if (sum >= count) {
                return sum;
            }
        }
        throw new IllegalStateException("The job did not read " + count + " blocks; see target/test-logs");
    }

    private static long cpuNanos() {
        return ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getProcessCpuTime();
    }
}
