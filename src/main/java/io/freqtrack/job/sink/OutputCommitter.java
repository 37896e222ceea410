package io.freqtrack.job.sink;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.util.ExceptionUtils;
import org.apache.kafka.common.errors.InvalidPidMappingException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Commits through the connector, and never passes over a refusal. The connector would go on without a transaction that
 * Kafka has aborted, and fail for ever on one that Kafka has forgotten.
 */
@SuppressWarnings("try") // Flink declares how a committer closes.
final class OutputCommitter implements Committer<Transaction> {
    private final Committer<KafkaCommittable> connector;
    private final TransactionRecovery recovery;
    private final long restoredFrom;

    OutputCommitter(Committer<KafkaCommittable> connector, TransactionRecovery recovery, long restoredFrom) {
        this.connector = connector;
        this.recovery = recovery;
        this.restoredFrom = restoredFrom;
    }

    @Override
    public void commit(Collection<CommitRequest<Transaction>> requests) throws IOException, InterruptedException {
        for (CommitRequest<Transaction> request : requests) {
            Transaction transaction = request.getCommittable();
            Attempt attempt = new Attempt(transaction.kafka());
            connector.commit(List.of(attempt));
            Throwable refusal = attempt.refusal;
            if (refusal == null) {
                continue;
            }
            if (transaction.writerRestoredFrom() == restoredFrom) {
                // Later output is already under way. A restart aborts that, so the recovery keeps the order.
                throw new AbortedTransactionException(transaction.id(), refusal);
            }
            if (recovery.settle(transaction)) {
                request.signalAlreadyCommitted();
            } else {
                request.signalFailedWithKnownReason(refusal);
            }
        }
    }

    @Override
    public void close() throws Exception {
        connector.close();
    }

    /** Takes the connector's answer to one commit. */
    private static final class Attempt implements CommitRequest<KafkaCommittable> {
        private final KafkaCommittable committable;
        private @Nullable Throwable refusal;

        Attempt(KafkaCommittable committable) {
            this.committable = committable;
        }

        @Override
        public KafkaCommittable getCommittable() {
            return committable;
        }

        @Override
        public int getNumberOfRetries() {
            return 0;
        }

        @Override
        public void signalFailedWithKnownReason(Throwable failure) {
            refusal = failure;
        }

        @Override
        public void signalFailedWithUnknownReason(Throwable failure) {
            if (ExceptionUtils.findThrowable(failure, InvalidPidMappingException.class)
                    .isEmpty()) {
                ExceptionUtils.rethrow(failure);
            }
            refusal = failure;
        }

        /** The connector's second try fails with "Transaction was not started", which hides the cause. */
        @Override
        public void retryLater() {
            throw new TimeoutException("no answer to the commit of " + committable.getTransactionalId());
        }

        @Override
        public void updateAndRetryLater(KafkaCommittable updated) {
            retryLater();
        }

        @Override
        public void signalAlreadyCommitted() {}
    }
}
