package io.freqtrack.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.KafkaSettings;
import io.freqtrack.testing.SeededStream;
import io.freqtrack.testing.TestBroker;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.junit.jupiter.api.Test;

class BlockProducerIT {
    /** Many partitions keep the broker busy making them, and small batches put several in flight at once. */
    @Test
    void everyBlockReachesATopicThatHasJustBeenCreated() {
        String servers = TestBroker.shared().bootstrapServers();
        for (int round = 0; round < 5; round++) {
            String input = "just-created-" + round;
            KafkaSettings settings =
                    new KafkaSettings(servers, input, "t", "e", "d", 24, Map.of("batch.size", "1"), null);
            try (BlockProducer producer = new BlockProducer(settings)) {
                IntStream.range(0, 200).forEach(number -> producer.send(SeededStream.tone("c" + number % 8, number)));
            }

            List<TopicPartition> partitions = IntStream.range(0, 24)
                    .mapToObj(partition -> new TopicPartition(input, partition))
                    .toList();
            try (var consumer = new KafkaConsumer<>(
                    settings.clientProperties(), new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
                assertThat(consumer.endOffsets(partitions).values().stream()
                                .mapToLong(end -> end)
                                .sum())
                        .isEqualTo(200);
            }
        }
    }
}
