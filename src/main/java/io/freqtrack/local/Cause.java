package io.freqtrack.local;

import io.freqtrack.FailureException;
import io.freqtrack.Text;
import io.freqtrack.UsageException;
import io.freqtrack.config.JobConfig;
import io.freqtrack.job.sink.AbortedTransactionException;
import io.freqtrack.kafka.KafkaErrors;
import org.apache.flink.runtime.checkpoint.CheckpointException;
import org.apache.flink.runtime.checkpoint.CheckpointFailureReason;
import org.apache.flink.util.ExceptionUtils;
import org.apache.flink.util.SerializedThrowable;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/**
 * Why a job has failed, in one line and without secrets.
 *
 * @param cure what the user can do if it goes on failing so; it may be empty
 * @param attempts how many failures in a row end the job
 */
record Cause(String text, String cure, int attempts) {
    /** An outage ends by itself. */
    static final int FOR_EVER = Integer.MAX_VALUE;

    /** With Flink's growing pauses, about a minute. */
    private static final int FOR_A_WHILE = 10;

    /** A refusal comes again at each replay. */
    private static final int BRIEFLY = 3;

    static Cause of(Throwable failure, JobConfig config) {
        // What travels through Flink's RPC has its class in front.
        String root = config.kafka()
                .redact(Text.rootMessage(failure))
                .replaceFirst("^(\\w+\\.)+\\w+(Exception|Error): ", "")
                .replaceFirst("\\.$", "");
        String kafka = "Kafka at " + config.kafka().bootstrapServers();
        if (has(failure, OutOfMemoryError.class)) {
            return new Cause(
                    "Java is out of memory (" + root + ")", "give it more, as with JAVA_OPTS=-Xmx4g", FOR_A_WHILE);
        } else if (has(failure, RecordTooLargeException.class, RecordBatchTooLargeException.class)) {
            return new Cause(
                    kafka + " refuses an output record's size (" + root + ")",
                    "raise max.message.bytes on the output topics and max.request.size in kafka.properties, or raise"
                            + " the estimators' 'every'",
                    BRIEFLY);
        } else if (has(failure, AuthorizationException.class)) {
            return new Cause(
                    kafka + " denies access (" + root + ")", "docs/deploying.md lists the rights to ask for", BRIEFLY);
        } else if (has(failure, AuthenticationException.class)) {
            return new Cause(
                    String.valueOf(KafkaErrors.explain(failure, config.kafka()).getMessage()), "", FOR_A_WHILE);
        } else if (has(
                failure,
                AbortedTransactionException.class,
                ProducerFencedException.class,
                InvalidProducerEpochException.class,
                InvalidTxnStateException.class)) {
            return new Cause(
                    "Kafka has aborted the job's transaction, as it does after transaction.timeout.ms",
                    "raise that in kafka.properties, and see that no other job has the name " + config.name(),
                    FOR_A_WHILE);
        } else if (has(failure, UnknownTopicOrPartitionException.class)) {
            // KafkaMonitor makes it again, or ends the job.
            return new Cause(kafka + " lacks a topic (" + root + ")", "", FOR_EVER);
        } else if (has(failure, RetriableException.class)) {
            return new Cause(kafka + " does not answer (" + root + ")", "", FOR_EVER);
        } else if (has(failure, UsageException.class)) {
            return new Cause(root, "", BRIEFLY);
        } else if (has(failure, FailureException.class)) {
            return new Cause(root, "", FOR_A_WHILE);
        } else if (failure instanceof CheckpointException checkpoint) {
            return checkpoint.getCheckpointFailureReason() == CheckpointFailureReason.CHECKPOINT_EXPIRED
                    ? new Cause(
                            "a checkpoint took longer than execution.checkpointing.timeout",
                            "raise that under 'flink:', or the parallelism",
                            FOR_A_WHILE)
                    : new Cause(
                            "a checkpoint cannot be written (" + root + ")",
                            "free space on the disk that holds the state, and check the rights to its folder",
                            FOR_A_WHILE);
        }
        return new Cause(root, "", FOR_A_WHILE);
    }

    String withCure() {
        return cure.isEmpty() ? text : text + "; " + cure;
    }

    private static boolean has(Throwable failure, Class<?>... kinds) {
        for (Class<?> kind : kinds) {
            if (ExceptionUtils.findThrowable(failure, cause -> kind.isInstance(original(cause)))
                    .isPresent()) {
                return true;
            }
        }
        return false;
    }

    private static Throwable original(Throwable cause) {
        return SerializedThrowable.get(cause, Cause.class.getClassLoader());
    }
}
