package io.freqtrack.job.source;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.flink.connector.kafka.source.enumerator.subscriber.KafkaSubscriber;
import org.apache.flink.util.FlinkRuntimeException;
import org.apache.kafka.clients.admin.AdminClient;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Lists the input's partitions, again and again. The connector's own subscriber fails the job when no broker answers,
 * which at this rate would turn every outage into a restart.
 */
final class InputPartitions implements KafkaSubscriber {
    private static final long serialVersionUID = 1;
    /** Short, since the source cannot close while a request is open. */
    private static final int REPEAT_TIMEOUT_MILLIS = 3000;

    private final String topic;
    private transient @Nullable Set<TopicPartition> known;

    InputPartitions(String topic) {
        this.topic = topic;
    }

    /** How often to look. A channel whose blocks move to a new partition is then read before it counts as idle. */
    static Duration interval(Duration idleAfter) {
        return Duration.ofMillis(Math.max(250, Math.min(5000, idleAfter.toMillis() / 2)));
    }

    @Override
    public Set<TopicPartition> getSubscribedTopicPartitions(AdminClient admin) {
        DescribeTopicsOptions options =
                new DescribeTopicsOptions().timeoutMs(known == null ? null : REPEAT_TIMEOUT_MILLIS);
        try {
            known = admin.describeTopics(List.of(topic), options).allTopicNames().get().values().stream()
                    .flatMap(description -> description.partitions().stream())
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .collect(Collectors.toUnmodifiableSet());
            return known;
        } catch (ExecutionException e) {
            if (known != null && e.getCause() instanceof TimeoutException) {
                return known;
            }
            throw new FlinkRuntimeException("cannot list the partitions of the topic " + topic, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new FlinkRuntimeException("stopped while listing the partitions of the topic " + topic, e);
        }
    }
}
