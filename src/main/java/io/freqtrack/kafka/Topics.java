package io.freqtrack.kafka;

import io.freqtrack.FailureException;
import io.freqtrack.KafkaSettings;
import io.freqtrack.Text;
import io.freqtrack.UsageException;
import io.freqtrack.wire.ConfluentFraming;
import io.freqtrack.wire.RecordType;
import io.freqtrack.wire.RegistryClient;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/**
 * What a command does before it reads or writes. Wrong settings give a {@link UsageException} at once, and a broker or
 * registry that does not answer gives a {@link FailureException} within 10 s.
 */
public final class Topics {
    private static final Duration CREATION_PATIENCE = Duration.ofSeconds(60);
    private static final long CREATION_POLL_MILLIS = 20;

    private Topics() {}

    public static void checkReachable(KafkaSettings settings) {
        createMissing(settings);
    }

    /** Also checks that Kafka can be reached, and gives a schema registry the schemas of the output among the types. */
    public static void createMissing(KafkaSettings settings, RecordType... types) {
        Admin admin = admin(settings);
        try {
            DescribeClusterOptions quickly =
                    new DescribeClusterOptions().timeoutMs((int) KafkaErrors.PATIENCE.toMillis());
            admin.describeCluster(quickly).clusterId().get();
            List<String> topics =
                    Arrays.stream(types).map(type -> type.topic(settings)).toList();
            create(admin, missing(admin, topics), settings);
        } catch (ExecutionException e) {
            throw KafkaErrors.explain(e, settings);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new FailureException("stopped while waiting for Kafka at " + settings.bootstrapServers(), e);
        } finally {
            admin.close(Duration.ZERO);
        }
        prepareRegistry(settings, types);
    }

    private static Admin admin(KafkaSettings settings) {
        ClientProperties.check(settings);
        try {
            return Admin.create(settings.clientProperties());
        } catch (KafkaException e) {
            throw KafkaErrors.explainSetup(e, settings);
        }
    }

    private static List<String> missing(Admin admin, List<String> topics)
            throws ExecutionException, InterruptedException {
        List<String> missing = new ArrayList<>();
        for (var topic : admin.describeTopics(topics).topicNameValues().entrySet()) {
            try {
                topic.getValue().get();
            } catch (ExecutionException e) {
                if (!KafkaErrors.has(e, UnknownTopicOrPartitionException.class)) {
                    throw e;
                }
                missing.add(topic.getKey());
            }
        }
        return missing;
    }

    private static void create(Admin admin, List<String> topics, KafkaSettings settings)
            throws ExecutionException, InterruptedException {
        if (topics.isEmpty()) {
            return;
        }
        // The number of copies is left to the brokers.
        List<NewTopic> wanted = topics.stream()
                .map(topic -> new NewTopic(topic, Optional.of(settings.partitions()), Optional.empty()))
                .toList();
        for (Map.Entry<String, KafkaFuture<Void>> topic :
                admin.createTopics(wanted).values().entrySet()) {
            try {
                topic.getValue().get();
            } catch (ExecutionException e) {
                if (KafkaErrors.has(e, AuthorizationException.class)
                        || KafkaErrors.has(e, PolicyViolationException.class)) {
                    throw new UsageException("Kafka at " + settings.bootstrapServers() + " lacks the topics " + topics
                            + " and does not let this user create them (" + settings.redact(Text.rootMessage(e))
                            + "); ask its administrator to");
                }
                if (!KafkaErrors.has(e, TopicExistsException.class)) {
                    throw e;
                }
            }
        }
        // The brokers learn of a new topic a moment after the controller, and Flink's source fails on an unknown one.
        Instant deadline = Instant.now().plus(CREATION_PATIENCE);
        while (!missing(admin, topics).isEmpty()) {
            if (Instant.now().isAfter(deadline)) {
                throw new FailureException("Kafka at " + settings.bootstrapServers() + " created the topics " + topics
                        + " but does not show them; check its brokers");
            }
            Thread.sleep(CREATION_POLL_MILLIS);
        }
        awaitLeaders(admin, topics);
    }

    /**
     * A partition is listed before its leader serves it. A producer's first batch can then be turned away and its
     * second taken, after which the first is out of order for good. Only a leader that serves tells its offsets.
     */
    private static void awaitLeaders(Admin admin, List<String> topics) throws ExecutionException, InterruptedException {
        Map<TopicPartition, OffsetSpec> ends = new HashMap<>();
        for (TopicDescription topic :
                admin.describeTopics(topics).allTopicNames().get().values()) {
            topic.partitions()
                    .forEach(partition ->
                            ends.put(new TopicPartition(topic.name(), partition.partition()), OffsetSpec.latest()));
        }
        admin.listOffsets(ends).all().get();
    }

    /** A schema that the registry refuses then stops the start, rather than the running job. */
    private static void prepareRegistry(KafkaSettings settings, RecordType... types) {
        KafkaSettings.Registry address = settings.registry();
        if (address == null) {
            return;
        }
        RegistryClient registry = new RegistryClient(address);
        registry.checkReachable();
        ConfluentFraming framing = new ConfluentFraming(settings, registry);
        // The input's subject is its writers' business.
        Arrays.stream(types).filter(type -> type != RecordType.BLOCK).forEach(framing::prefix);
    }
}
