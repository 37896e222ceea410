package io.freqtrack.cli;

import static io.freqtrack.testing.SeededStream.START_NANOS;
import static io.freqtrack.testing.SeededStream.tone;

import io.freqtrack.channel.data.Block;
import io.freqtrack.testing.SeededStream;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.wire.RecordEncoder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.common.header.internals.RecordHeader;

/** What other producers send beside a {@link SeededStream}, in one round of a soak test. */
record UnrulyInput(int round) {
    /** The rules of a seeded stream, and long smoothers for a flood. */
    static final String RULES = SeededStream.RULES.replace("channels:\n", """
            channels:
              - {match: "long-*", estimators: [{smoother: rec, length: 16384, every: 100}]}
            """);

    /** Ample for all but a flood. */
    static final String SMALL_BUDGET = "stateBudget: 2MB\n";

    private static final int LOSSY_CHANNELS = 100;
    private static final int LONG_CHANNELS = 20;
    private static final int BRIEF_CHANNELS = 150;

    /** Spends both parts of the small budget: long smoothers, names that end, and blocks that wait for a lost one. */
    List<Block> flood() {
        List<Block> blocks = new ArrayList<>(each("lossy-", LOSSY_CHANNELS, 0, false));
        blocks.addAll(each("long-", LONG_CHANNELS, 0, false));
        blocks.addAll(each("brief-", BRIEF_CHANNELS, 0, true));
        for (int index = 2; index <= 5; index++) {
            blocks.addAll(each("lossy-", LOSSY_CHANNELS, index, false));
        }
        return blocks;
    }

    /** Ends the flood's channels, which makes room again. */
    List<Block> ebb() {
        List<Block> blocks = new ArrayList<>(each("long-", LONG_CHANNELS, 1, true));
        blocks.addAll(each("lossy-", LOSSY_CHANNELS, 6, true));
        return blocks;
    }

    /** A receiver counts from 0 again under the same stream id, with a clock that went back an hour. */
    List<Block> reboot(String channel) {
        List<Block> blocks = new ArrayList<>();
        for (int index = 0; index < 5; index++) {
            blocks.add(tone(channel, index, startNanos(), false));
        }
        for (int index = 0; index < 8; index++) {
            Block block =
                    tone(channel, index, startNanos() - Duration.ofHours(1).toNanos(), index == 7);
            blocks.add(altered(block, startNanos(), block.sampleRateHz()));
        }
        return blocks;
    }

    List<Block> twoReceivers(String channel) {
        List<Block> blocks = new ArrayList<>();
        for (int index = 0; index < 5; index++) {
            blocks.add(tone(channel, index, startNanos(), false));
            blocks.add(tone(channel, index, startNanos() + 1, index == 4));
        }
        return blocks;
    }

    /** Sends a tombstone and four other records under the channel's key, and returns the reasons that they must get. */
    List<String> sendUnusableRecords(TestTopics topics, String channel) {
        RecordEncoder encoder = new RecordEncoder(topics.settings());
        Block block = tone(channel, 0, startNanos(), false);
        byte[] sound = encoder.encode(block);
        topics.produceRaw(channel, null);
        topics.produceRaw(channel, new byte[0]);
        topics.produceRaw(channel, Arrays.copyOf(sound, sound.length / 2));
        topics.produceRaw(channel, sound, new RecordHeader("freqtrack.schema", new byte[8]));
        topics.produceRaw(channel, encoder.encode(altered(block, block.streamId(), Double.NaN)));
        return List.of("undecodable", "unknown-schema", "bad-rate");
    }

    private List<Block> each(String prefix, int channels, int index, boolean last) {
        List<Block> blocks = new ArrayList<>();
        for (int channel = 0; channel < channels; channel++) {
            blocks.add(tone(prefix + channel, index, startNanos(), last));
        }
        return blocks;
    }

    /** Each round has its own streams, so floods can share their names, and leave no more behind than one does. */
    private long startNanos() {
        return START_NANOS + Duration.ofDays(2L + round).toNanos();
    }

    private static Block altered(Block block, long streamId, double sampleRateHz) {
        return new Block(
                block.channel(),
                streamId,
                block.firstSample(),
                block.timestampNanos(),
                sampleRateHz,
                block.centerFrequencyHz(),
                block.format(),
                block.bytes(),
                block.samplesOffset(),
                block.samplesLength(),
                block.referenceHz(),
                block.last(),
                block.origin());
    }
}
