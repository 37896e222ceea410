package io.freqtrack.channel.data;

/** Where a block came from, so that a dead letter can point at it. */
public record Origin(String topic, int partition, long offset) {
    /** For blocks that were not read from Kafka. */
    public static final Origin NONE = new Origin("", 0, 0);
}
