package io.freqtrack.job.client;

import io.freqtrack.UsageException;
import io.freqtrack.config.Delivery;
import io.freqtrack.config.JobConfig;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;

/** Names the rights that a job needs and its Kafka user lacks. */
final class KafkaRights {
    private final Admin admin;
    private final List<String> missing = new ArrayList<>();

    private KafkaRights(Admin admin) {
        this.admin = admin;
    }

    static void check(Admin admin, JobConfig config) throws ExecutionException, InterruptedException {
        boolean exactlyOnce = config.delivery() == Delivery.EXACTLY_ONCE;
        KafkaRights rights = new KafkaRights(admin);
        rights.checkTopic(config.kafka().input(), List.of(AclOperation.READ));
        for (String topic : KafkaClients.outputTopics(config)) {
            // The sink asks the output topics for their open transactions, and reads aborted records back.
            rights.checkTopic(
                    topic, exactlyOnce ? List.of(AclOperation.READ, AclOperation.WRITE) : List.of(AclOperation.WRITE));
        }
        rights.checkCall(
                admin.listConsumerGroupOffsets(config.name()).partitionsToOffsetAndMetadata(),
                "Read on the group " + config.name());
        if (exactlyOnce) {
            String prefix = KafkaClients.transactionalIdPrefix(config);
            rights.checkCall(
                    admin.describeTransactions(List.of(prefix + "-0-0")).all(),
                    "Write on the transactional ids that begin with " + prefix);
        }
        if (!rights.missing.isEmpty()) {
            throw new UsageException(
                    "Kafka at " + config.kafka().bootstrapServers() + " denies access: this user lacks "
                            + String.join(", ", rights.missing) + "; ask its administrator for that");
        }
    }

    private void checkTopic(String topic, List<AclOperation> needed) throws ExecutionException, InterruptedException {
        Set<AclOperation> granted;
        try {
            granted = admin.describeTopics(
                            List.of(topic), new DescribeTopicsOptions().includeAuthorizedOperations(true))
                    .topicNameValues()
                    .values()
                    .iterator()
                    .next()
                    .get()
                    .authorizedOperations();
            // Whoever gets an answer may describe, so a broker that does not say so does not tell rights at all.
            if (granted == null || !granted.contains(AclOperation.DESCRIBE)) {
                return;
            }
        } catch (ExecutionException e) {
            if (!isDenial(e)) {
                return;
            }
            granted = Set.of();
        }
        for (AclOperation right : needed) {
            if (!granted.contains(right)) {
                missing.add((right == AclOperation.READ ? "Read" : "Write") + " on the topic " + topic);
            }
        }
    }

    private void checkCall(KafkaFuture<?> call, String right) throws ExecutionException, InterruptedException {
        try {
            call.get();
        } catch (ExecutionException e) {
            if (isDenial(e)) {
                missing.add(right);
            }
        }
    }

    /** A broker that has gone would hold up each further call too. Other failures are left to whatever meets them. */
    private static boolean isDenial(ExecutionException failure) throws ExecutionException {
        if (failure.getCause() instanceof TimeoutException) {
            throw failure;
        }
        return failure.getCause() instanceof AuthorizationException;
    }
}
