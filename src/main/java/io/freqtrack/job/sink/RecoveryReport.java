package io.freqtrack.job.sink;

import io.freqtrack.job.metrics.JobCounter;
import java.time.Instant;
import java.util.stream.Collectors;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;
import org.slf4j.MarkerFactory;

/** Counts and logs what became of transactions that Kafka would not commit. Its log lines are written for the user. */
public final class RecoveryReport {
    /** Marks a line that is void after a stop with a savepoint, which commits everything. */
    public static final Marker ONLY_AFTER_CRASH = MarkerFactory.getMarker("ONLY_AFTER_CRASH");

    /** The counter of transactions whose records are lost, in the job's metric group. */
    public static final String LOST_TRANSACTIONS = "lostTransactions";

    private static final Logger LOG = LoggerFactory.getLogger(RecoveryReport.class);

    private final Counter resentRecords;
    private final Counter lostTransactions;
    private final Counter doubtfulTransactions;

    RecoveryReport(MetricGroup operator) {
        MetricGroup group = operator.addGroup(JobCounter.GROUP);
        resentRecords = group.counter("resentRecords");
        lostTransactions = group.counter(LOST_TRANSACTIONS);
        doubtfulTransactions = group.counter("doubtfulTransactions");
    }

    void resent(Transaction transaction, long records) {
        resentRecords.inc(records);
        LOG.warn("Kafka had aborted {}. The job has sent {} again.", describe(transaction), count(records));
    }

    /** @param records 0 where the number is not known */
    void lost(Transaction transaction, long records) {
        lostTransactions.inc();
        LOG.error(
                "Output is lost: Kafka aborted {}, and {} cannot be read back. The tracks show a jump in firstSample."
                        + " To outlast such a pause, raise transaction.timeout.ms or the output's retention.",
                describe(transaction),
                records == 0 ? "its records" : count(records));
    }

    void doubtful(Transaction transaction) {
        doubtfulTransactions.inc();
        LOG.warn(
                ONLY_AFTER_CRASH,
                "Output may be missing: Kafka no longer knows whether it committed {}. It did, unless the job crashed"
                        + " just then; the tracks would show a jump in firstSample.",
                describe(transaction));
    }

    private static String describe(Transaction transaction) {
        if (transaction.ranges().isEmpty()) {
            return "the last checkpoint's transaction " + transaction.id();
        }
        String topics = transaction.ranges().stream()
                .map(range -> range.partition().topic())
                .distinct()
                .sorted()
                .collect(Collectors.joining(" and "));
        return "the " + count(transaction.records()) + " written to " + topics + " from "
                + Instant.ofEpochMilli(transaction.firstMillis()) + " to "
                + Instant.ofEpochMilli(transaction.lastMillis());
    }

    private static String count(long records) {
        return records + (records == 1 ? " record" : " records");
    }
}
