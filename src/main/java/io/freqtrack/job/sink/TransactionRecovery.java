package io.freqtrack.job.sink;

import io.freqtrack.config.JobConfig;
import io.freqtrack.job.client.KafkaClients;
import io.freqtrack.job.sink.TransactionReader.Fate;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * Settles a restored transaction whose commit Kafka refuses. Mostly it was committed before, and its id has since been
 * used again or forgotten. If it was aborted, its records are read back and sent in a transaction of their own.
 */
final class TransactionRecovery {
    private final JobConfig config;
    private final RecoveryReport report;

    TransactionRecovery(JobConfig config, RecoveryReport report) {
        this.config = config;
        this.report = report;
    }

    /** Tells whether all its records are known to be committed now. */
    boolean settle(Transaction transaction) throws IOException {
        try (TransactionAdmin admin = new TransactionAdmin(config.kafka());
                TransactionReader reader = new TransactionReader(config, transaction)) {
            Optional<TransactionDescription> latest = admin.describe(transaction.id());
            if (latest.isPresent() && latest.get().state() == TransactionState.ONGOING) {
                // A later one under the same id, which the writer has to take for this one.
                admin.abort(List.of(transaction.id()));
            }
            Fate fate = reader.fate();
            if (fate == Fate.COMMITTED || wasResent(transaction, admin)) {
                return true;
            }
            return fate == Fate.ABORTED ? resend(transaction, reader) : judge(transaction, fate, latest);
        }
    }

    /** Where the topics do not tell, the coordinator may: it remembers the latest transaction under each id. */
    private boolean judge(Transaction transaction, Fate fate, Optional<TransactionDescription> latest) {
        if (latest.isEmpty() || latest.get().producerId() != transaction.kafka().getProducerId()) {
            report.doubtful(transaction);
            return false;
        }
        // An abort raises the epoch by one. The writer takes an id again only after a commit.
        boolean aborted = latest.get().producerEpoch() == transaction.kafka().getEpoch() + 1
                && (latest.get().state() == TransactionState.PREPARE_ABORT
                        || latest.get().state() == TransactionState.COMPLETE_ABORT);
        if (aborted && fate == Fate.HIDDEN) {
            throw new TimeoutException(
                    "an open transaction in the output topics hides the aborted " + transaction.id());
        } else if (aborted) {
            report.lost(transaction, transaction.records());
        }
        return !aborted;
    }

    private boolean resend(Transaction transaction, TransactionReader reader) {
        Properties properties = KafkaClients.producer(config);
        properties.setProperty(ProducerConfig.TRANSACTIONAL_ID_CONFIG, resendId(transaction));
        AtomicLong sent = new AtomicLong();
        KafkaProducer<byte[], byte[]> producer =
                new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer());
        try {
            producer.initTransactions();
            producer.beginTransaction();
            reader.forEachRecord(record -> {
                // The commit fails if a record has.
                var unused = producer.send(new ProducerRecord<>(
                        record.topic(), record.partition(), record.key(), record.value(), record.headers()));
                sent.incrementAndGet();
            });
            producer.commitTransaction();
        } finally {
            producer.close(Duration.ZERO);
        }
        report.resent(transaction, sent.get());
        long missing = transaction.records() - sent.get();
        if (missing > 0) {
            report.lost(transaction, missing);
        }
        return missing == 0;
    }

    /** The job may have failed again between sending the records and its next checkpoint. */
    private boolean wasResent(Transaction transaction, TransactionAdmin admin) throws IOException {
        return admin.describe(resendId(transaction))
                .map(TransactionDescription::state)
                .filter(state -> state == TransactionState.PREPARE_COMMIT || state == TransactionState.COMPLETE_COMMIT)
                .isPresent();
    }

    /** No other transaction has this id, so its state is a receipt. It ends as the connector expects of our prefix. */
    private String resendId(Transaction transaction) {
        return KafkaClients.transactionalIdPrefix(config) + "resent."
                + transaction.kafka().getProducerId() + "."
                + transaction.kafka().getEpoch() + "-" + TransactionAdmin.subtaskOf(transaction.id()) + "-0";
    }
}
