package io.freqtrack.cli.scan;

import io.freqtrack.FailureException;
import io.freqtrack.KafkaSettings;
import io.freqtrack.Text;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.StreamIdentity;
import io.freqtrack.kafka.KafkaErrors;
import io.freqtrack.kafka.OutputReader;
import io.freqtrack.kafka.Topics;
import io.freqtrack.scan.Survey;
import io.freqtrack.wire.BlockDecoder;
import io.freqtrack.wire.Decoded;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** The latest seconds of a live channel: from the input topic's recent past, and as they come where that has too few. */
public final class ChannelBlocks {
    private static final int PAST_RECORDS = 1000;
    private static final Duration POLL = Duration.ofMillis(200);
    /** A channel that has been quiet for so long has sent all that it will. */
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final String channel;
    private final double seconds;
    private final NavigableMap<Long, Block> blocks = new TreeMap<>();
    private long samples;
    private boolean ended;
    private long heardNanos;

    private ChannelBlocks(String channel, double seconds) {
        this.channel = channel;
        this.seconds = seconds;
    }

    /** Reads until it has the seconds, the channel has ended or fallen quiet, or the user says stop. */
    public static Survey survey(KafkaSettings kafka, String channel, double seconds, BooleanSupplier stop) {
        Topics.checkReachable(kafka);
        ChannelBlocks latest = new ChannelBlocks(channel, seconds);
        try (Consumer<byte[], byte[]> consumer = OutputReader.consumer(kafka)) {
            latest.read(consumer, kafka, stop);
        } catch (KafkaException e) {
            throw KafkaErrors.explain(e, kafka);
        }
        if (latest.blocks.isEmpty()) {
            throw new FailureException(
                    "no block of the channel " + Text.quoted(channel) + " is among the latest of the topic "
                            + kafka.input() + ", and none came; check the name, and that its receiver runs");
        }
        return Survey.ofLive(List.copyOf(latest.blocks.values()), seconds);
    }

    private void read(Consumer<byte[], byte[]> consumer, KafkaSettings kafka, BooleanSupplier stop) {
        List<TopicPartition> partitions = consumer.partitionsFor(kafka.input()).stream()
                .map(info -> new TopicPartition(info.topic(), info.partition()))
                .toList();
        if (partitions.isEmpty()) {
            return;
        }
        consumer.assign(partitions);
        Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
        consumer.beginningOffsets(partitions)
                .forEach((partition, beginning) ->
                        consumer.seek(partition, Math.max(beginning, ends.getOrDefault(partition, 0L) - PAST_RECORDS)));
        BlockDecoder decoder = new BlockDecoder(kafka);
        heardNanos = System.nanoTime();
        boolean caughtUp = false;
        while (!stop.getAsBoolean()
                && !(caughtUp && (ended || isFull()))
                && System.nanoTime() - heardNanos < patienceNanos()) {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                heardNanos = caughtUp ? heardNanos : System.nanoTime();
                if (record.value() != null
                        && decoder.decode(record.value(), record.headers(), Origin.NONE) instanceof Decoded.Valid valid
                        && valid.block().channel().equals(channel)) {
                    add(valid.block());
                }
            }
            caughtUp = caughtUp
                    || ends.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
        }
    }

    private long patienceNanos() {
        Block latest = blocks.isEmpty() ? null : blocks.lastEntry().getValue();
        return PATIENCE.toNanos()
                + (latest == null ? 0 : (long) (1e9 * Math.min(seconds, latest.sampleCount() / latest.sampleRateHz())));
    }

    private void add(Block block) {
        heardNanos = System.nanoTime();
        ended = block.last();
        if (block.sampleCount() == 0) {
            return;
        }
        if (!blocks.isEmpty()
                && !StreamIdentity.of(block)
                        .equals(StreamIdentity.of(blocks.firstEntry().getValue()))) {
            blocks.clear();
            samples = 0;
        }
        if (blocks.putIfAbsent(block.firstSample(), block) == null) {
            samples += block.sampleCount();
        }
        while (samples - blocks.firstEntry().getValue().sampleCount() >= wanted()) {
            samples -= blocks.pollFirstEntry().getValue().sampleCount();
        }
    }

    private boolean isFull() {
        return !blocks.isEmpty() && samples >= wanted();
    }

    private int wanted() {
        return Survey.samplesIn(seconds, blocks.firstEntry().getValue().sampleRateHz());
    }
}
