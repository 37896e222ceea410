package io.freqtrack.cli;

import static io.freqtrack.cli.RunProcess.PATIENCE;
import static org.awaitility.Awaitility.await;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.kafka.OutputReader;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.wire.BlockDecoder;
import io.freqtrack.wire.DeadLetter;
import io.freqtrack.wire.Decoded;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * What the input topic holds, without tombstones and aborted records.
 *
 * @param blocks in the order of their sending, also where a channel has moved to another partition
 * @param unusable a letter for each record that is no block
 */
record InputLog(List<Block> blocks, List<DeadLetter> unusable) {
    static InputLog read(TestTopics topics) {
        InputLog log = new InputLog(new ArrayList<>(), new ArrayList<>());
        BlockDecoder decoder = new BlockDecoder(topics.settings());
        for (ConsumerRecord<byte[], byte[]> record : records(topics)) {
            Origin origin = new Origin(record.topic(), record.partition(), record.offset());
            Decoded decoded = decoder.decode(record.value(), record.headers(), origin);
            if (decoded instanceof Decoded.Valid valid) {
                log.blocks.add(valid.block());
            } else {
                log.unusable.add(((Decoded.Invalid) decoded).letter());
            }
        }
        return log;
    }

    List<Origin> origins() {
        return blocks.stream().map(Block::origin).toList();
    }

    List<Block> blocksOf(String channel) {
        return blocks.stream().filter(block -> block.channel().equals(channel)).toList();
    }

    private static List<ConsumerRecord<byte[], byte[]>> records(TestTopics topics) {
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        try (Consumer<byte[], byte[]> consumer = OutputReader.consumer(topics.settings())) {
            List<TopicPartition> partitions = consumer
                    .partitionsFor(topics.settings().input())
                    .stream()
                    .map(info -> new TopicPartition(info.topic(), info.partition()))
                    .toList();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            await().atMost(PATIENCE)
                    .pollInSameThread()
                    .pollInterval(Duration.ofMillis(1))
                    .until(() -> {
                        consumer.poll(Duration.ofMillis(100)).forEach(records::add);
                        return partitions.stream().allMatch(each -> consumer.position(each) >= ends.get(each));
                    });
        }
        return records.stream()
                .filter(record -> record.value() != null)
                .sorted(Comparator.comparingLong(ConsumerRecord::timestamp))
                .toList();
    }
}
