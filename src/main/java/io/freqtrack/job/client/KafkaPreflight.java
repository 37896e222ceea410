package io.freqtrack.job.client;

import io.freqtrack.KafkaSettings;
import io.freqtrack.config.JobConfig;
import io.freqtrack.kafka.KafkaErrors;
import io.freqtrack.kafka.Topics;
import io.freqtrack.wire.RecordType;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;

/**
 * What Kafka says about a job that is about to start.
 *
 * @param inputTopicId it changes when the topic is made anew, which voids all saved offsets
 * @param ranBefore whether the job's consumer group has committed offsets on the input topic
 */
public record KafkaPreflight(String inputTopicId, boolean ranBefore) {
    /** Checks the broker and the user's rights, and creates the topics that are missing. */
    public static KafkaPreflight run(JobConfig config) throws InterruptedException {
        KafkaSettings kafka = config.kafka();
        Topics.checkReachable(kafka);
        Admin admin = Admin.create(kafka.clientProperties());
        try {
            KafkaRights.check(admin, config);
            Topics.createMissing(kafka, KafkaClients.recordTypes(config).toArray(RecordType[]::new));
            // Kafka tells the rights to a topic only once that exists.
            KafkaRights.check(admin, config);
            boolean ranBefore =
                    admin
                            .listConsumerGroupOffsets(config.name())
                            .partitionsToOffsetAndMetadata()
                            .get()
                            .keySet()
                            .stream()
                            .anyMatch(partition -> partition.topic().equals(kafka.input()));
            String topicId = admin.describeTopics(List.of(kafka.input()))
                    .allTopicNames()
                    .get()
                    .values()
                    .iterator()
                    .next()
                    .topicId()
                    .toString();
            return new KafkaPreflight(topicId, ranBefore);
        } catch (ExecutionException e) {
            throw KafkaErrors.explain(e, kafka);
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    /** What to tell someone who starts a job again without its state. */
    public static String statelessWarning(JobConfig config) {
        return "The job " + config.name() + " has run before, and starts without its state. It goes on from the offsets"
                + " that its consumer group committed, and all smoothers start afresh. If the last run crashed, the"
                + " output of its last checkpoint may be repeated or missing. To read the input from its beginning,"
                + " give the job another name.";
    }
}
