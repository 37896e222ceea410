package io.freqtrack.job.source;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.apache.flink.api.connector.source.ReaderInfo;
import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.api.connector.source.SplitsAssignment;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.metrics.groups.SplitEnumeratorMetricGroup;

/**
 * An enumerator's context that skips a round of discovery while the one before is unfinished. The connector knows a new
 * partition only once it has looked up its first offset, and would assign it twice if it found it again meanwhile.
 */
final class SerialDiscovery implements SplitEnumeratorContext<KafkaPartitionSplit> {
    private final SplitEnumeratorContext<KafkaPartitionSplit> flink;
    /** Only the coordinator's thread touches it. */
    private int openLookUps;
    /** Only the worker's thread touches it. */
    private long nextRoundNanos = System.nanoTime();

    SerialDiscovery(SplitEnumeratorContext<KafkaPartitionSplit> flink) {
        this.flink = flink;
    }

    @Override
    public <T> void callAsync(Callable<T> lookUp, BiConsumer<T, Throwable> handler) {
        openLookUps++;
        flink.callAsync(lookUp, (result, failure) -> {
            openLookUps--;
            handler.accept(result, failure);
        });
    }

    @Override
    public <T> void callAsync(
            Callable<T> discovery, BiConsumer<T, Throwable> handler, long delayMillis, long periodMillis) {
        // Flink makes up for late rounds at once, and the look-ups would have to wait behind them all.
        Callable<Optional<T>> unlessLate = () -> {
            if (System.nanoTime() - nextRoundNanos < 0) {
                return Optional.empty();
            }
            T found = discovery.call();
            nextRoundNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(periodMillis) / 2;
            return Optional.of(found);
        };
        BiConsumer<Optional<T>, Throwable> whenIdle = (found, failure) -> {
            if (failure != null) {
                handler.accept(null, failure);
            } else if (openLookUps == 0) {
                found.ifPresent(result -> handler.accept(result, null));
            }
        };
        flink.callAsync(unlessLate, whenIdle, delayMillis, periodMillis);
    }

    @Override
    public SplitEnumeratorMetricGroup metricGroup() {
        return flink.metricGroup();
    }

    @Override
    public void sendEventToSourceReader(int subtask, SourceEvent event) {
        flink.sendEventToSourceReader(subtask, event);
    }

    @Override
    public int currentParallelism() {
        return flink.currentParallelism();
    }

    @Override
    public Map<Integer, ReaderInfo> registeredReaders() {
        return flink.registeredReaders();
    }

    @Override
    public void assignSplits(SplitsAssignment<KafkaPartitionSplit> assignment) {
        flink.assignSplits(assignment);
    }

    @Override
    public void signalNoMoreSplits(int subtask) {
        flink.signalNoMoreSplits(subtask);
    }

    @Override
    public void runInCoordinatorThread(Runnable task) {
        flink.runInCoordinatorThread(task);
    }
}
