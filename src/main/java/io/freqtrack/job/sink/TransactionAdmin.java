package io.freqtrack.job.sink;

import io.freqtrack.KafkaSettings;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.connector.kafka.sink.internal.CheckpointTransaction;
import org.apache.flink.connector.kafka.sink.internal.TransactionOwnership;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TransactionalIdNotFoundException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.errors.UnsupportedVersionException;

/** Asks Kafka's transaction coordinators about the job's transactions, and aborts them. */
final class TransactionAdmin implements AutoCloseable {
    /** How the connector ends a transactional id: the subtask, and a place in its pool. */
    private static final Pattern SUBTASK = Pattern.compile("-(\\d{1,9})-\\d+$");

    private final Admin admin;

    TransactionAdmin(KafkaSettings kafka) {
        admin = Admin.create(kafka.clientProperties());
    }

    /** The latest transaction under this id, unless Kafka has forgotten the id. */
    Optional<TransactionDescription> describe(String id) throws IOException {
        return answer(admin.describeTransactions(List.of(id)).description(id), TransactionalIdNotFoundException.class);
    }

    /** The connector's own check names no topic, and leaks a client's thread at each restart that it causes. */
    void requireTopics(List<String> topics) throws IOException {
        for (var topic : admin.describeTopics(topics).topicNameValues().entrySet()) {
            if (answer(topic.getValue(), UnknownTopicOrPartitionException.class).isEmpty()) {
                throw new UnknownTopicOrPartitionException("the output topic " + topic.getKey() + " does not exist");
            }
        }
    }

    void abort(Collection<String> ids) throws IOException {
        if (!ids.isEmpty()) {
            answer(admin.fenceProducers(ids).all());
        }
    }

    /**
     * Aborts what earlier runs left open and no checkpoint holds, as it would hold back every reader. The connector
     * does so only for exactly-once, and only in the topics that the job still writes to. Each subtask takes the ids
     * that the connector gives it, since the others may be writing already.
     */
    void abortLeftovers(String prefix, TaskInfo task, Collection<KafkaWriterState> states) throws IOException {
        TransactionOwnership ownership = TransactionOwnership.EXPLICIT_BY_WRITER_STATE;
        int subtask = task.getIndexOfThisSubtask();
        int parallelism = task.getNumberOfParallelSubtasks();
        int[] owned = ownership.getOwnedSubtaskIds(subtask, parallelism, states);
        int owners = ownership.getTotalNumberOfOwnedSubtasks(subtask, parallelism, states);
        Set<String> checkpointed = states.stream()
                .flatMap(state -> state.getPrecommittedTransactionalIds().stream())
                .map(CheckpointTransaction::getTransactionalId)
                .collect(Collectors.toSet());
        abort(open().stream()
                .map(TransactionListing::transactionalId)
                .filter(id -> id.startsWith(prefix) && !checkpointed.contains(id))
                .filter(id -> Arrays.stream(owned).anyMatch(owner -> owner == subtaskOf(id) % owners))
                .toList());
    }

    /** The subtask that made an id, or -1 if the id is not of the connector's making. */
    static int subtaskOf(String id) {
        Matcher end = SUBTASK.matcher(id);
        return end.find() ? Integer.parseInt(end.group(1)) : -1;
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    /** At-least-once also runs where there are no transactions, or no right to them. */
    private Collection<TransactionListing> open() throws IOException {
        ListTransactionsOptions ongoing = new ListTransactionsOptions().filterStates(List.of(TransactionState.ONGOING));
        return answer(
                        admin.listTransactions(ongoing).all(),
                        UnsupportedVersionException.class,
                        AuthorizationException.class)
                .orElse(List.of());
    }

    private static <T> Optional<T> answer(KafkaFuture<T> call, Class<?>... failuresThatMeanNone) throws IOException {
        try {
            return Optional.ofNullable(call.get());
        } catch (ExecutionException e) {
            if (Arrays.stream(failuresThatMeanNone).anyMatch(kind -> kind.isInstance(e.getCause()))) {
                return Optional.empty();
            }
            throw new IOException("cannot look up or abort the job's transactions", e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("stopped while waiting for Kafka", e);
        }
    }
}
