package io.freqtrack.testing;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.SampleFormat;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * An eventful input for crash tests: several channels whose blocks are swapped, repeated and lost, from receivers that
 * restart. Every channel ends with {@code last}. Compare the job's output with an {@link UndisturbedRun}.
 */
public final class SeededStream {
    /** The rest of a job file. Its idleAfter keeps a test's own pauses from turning waiting blocks into gaps. */
    public static final String RULES = """
            window: 200ms
            idleAfter: 1h
            channels:
              - match: "tuned-*"
                removeDc: true
                tune: 1000
                decimate: 4
                squelchDb: -30
                estimators:
                  - {smoother: erl, domain: unwrapped, length: 50, every: 2}
                  - {smoother: cic, domain: weighted, length: 25, every: 3}
              - match: "*"
                nominalHz: 10001000
                estimators:
                  - {smoother: kay, domain: complex, length: 25, every: 8}
                  - {smoother: but, domain: unwrapped, length: 25, every: 8}
            """;

    public static final double RATE_HZ = 8000;
    public static final double CENTER_HZ = 10e6;
    public static final double TONE_HZ = 1000;
    public static final int BLOCK_SAMPLES = 500;
    public static final long START_NANOS = 1_700_000_000_000_000_000L;

    private static final List<String> CHANNELS =
            List.of("plain-a", "plain-b", "plain-c", "tuned-a", "tuned-b", "tuned-c");

    /** Room for a lost block to become a gap, and for the smoothers to settle, before a stream ends. */
    private static final int CALM_BLOCKS = 8;

    private final List<Block> blocks = new ArrayList<>();

    /** @param blocksPerChannel before any is lost or repeated */
    public SeededStream(long seed, int blocksPerChannel) {
        Random random = new Random(seed);
        List<List<Block>> channels = CHANNELS.stream()
                .map(name -> eventful(name, blocksPerChannel, random))
                .toList();
        for (int turn = 0; turn < 2 * blocksPerChannel; turn++) {
            for (List<Block> channel : channels) {
                if (turn < channel.size()) {
                    blocks.add(channel.get(turn));
                }
            }
        }
    }

    public List<Block> blocks() {
        return List.copyOf(blocks);
    }

    /** One of {@code parts} consecutive pieces, counted from 0. */
    public List<Block> part(int index, int parts) {
        return List.copyOf(blocks.subList(index * blocks.size() / parts, (index + 1) * blocks.size() / parts));
    }

    /** The block with this index of a noisy tone, from a receiver that started at {@link #START_NANOS}. */
    public static Block tone(String channel, int index) {
        return tone(channel, index, START_NANOS, false);
    }

    /** The same on every machine, and in every release: the savepoint fixtures continue it. */
    public static Block tone(String channel, int index, long startNanos, boolean last) {
        Random noise = new Random(31L * channel.hashCode() + 1_000_003L * index);
        long first = (long) index * BLOCK_SAMPLES;
        double[] re = new double[BLOCK_SAMPLES];
        double[] im = new double[BLOCK_SAMPLES];
        for (int n = 0; n < BLOCK_SAMPLES; n++) {
            double phase = 2 * Math.PI * TONE_HZ * (first + n) / RATE_HZ;
            re[n] = 0.5 * StrictMath.cos(phase) + 0.02 * noise.nextGaussian();
            im[n] = 0.5 * StrictMath.sin(phase) + 0.02 * noise.nextGaussian();
        }
        byte[] bytes = SampleFormat.CI16_LE.pack(re, im, BLOCK_SAMPLES);
        double[] referenceHz = channel.startsWith("tuned-") ? new double[] {CENTER_HZ + TONE_HZ, 0} : null;
        return new Block(
                channel,
                startNanos,
                first,
                startNanos + Math.round(first * 1e9 / RATE_HZ),
                RATE_HZ,
                CENTER_HZ,
                SampleFormat.CI16_LE,
                bytes,
                0,
                bytes.length,
                referenceHz,
                last,
                Origin.NONE);
    }

    private static List<Block> eventful(String channel, int count, Random random) {
        int restartAt = channel.endsWith("-c") ? count / 2 : count;
        List<Block> sent = new ArrayList<>(stream(channel, restartAt, START_NANOS, restartAt == count, random));
        sent.addAll(stream(channel, count - restartAt, START_NANOS + 86_400_000_000_000L, true, random));
        return sent;
    }

    private static List<Block> stream(String channel, int count, long startNanos, boolean ends, Random random) {
        List<Block> sent = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            Block block = tone(channel, index, startNanos, ends && index == count - 1);
            sent.add(block);
            if (index >= 2 && index < count - CALM_BLOCKS) {
                switch (random.nextInt(20)) {
                    case 0 -> sent.remove(sent.size() - 1);
                    case 1 -> sent.add(block);
                    case 2, 3, 4, 5 -> Collections.swap(sent, sent.size() - 1, sent.size() - 2);
                    default -> {}
                }
            }
        }
        return sent;
    }
}
