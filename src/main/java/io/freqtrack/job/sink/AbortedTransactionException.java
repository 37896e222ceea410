package io.freqtrack.job.sink;

import java.io.IOException;

/** Kafka has refused to commit the output of a running job, which restarts to send it again. */
public final class AbortedTransactionException extends IOException {
    private static final long serialVersionUID = 1;

    AbortedTransactionException(String transactionalId, Throwable refusal) {
        super("Kafka has aborted the transaction " + transactionalId, refusal);
    }
}
