package io.freqtrack.testing;

import static io.freqtrack.testing.SeededStream.RATE_HZ;
import static io.freqtrack.testing.SeededStream.START_NANOS;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.dsp.TestSignal;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Input that would exhaust the heap if the job kept all that it asks for. */
public final class HeavyInput {
    /** Those of a block of 256 KiB. */
    public static final int LARGE_SAMPLES = (256 << 10) / SampleFormat.CF64_LE.bytesPerSample();

    private static final int FEW_SAMPLES = 10;
    private static final byte[] SAMPLES = steadyCarrier();

    private HeavyInput() {}

    /** Each channel, named {@code lossy-N}, loses a large block at the same time, and three more wait behind it. */
    public static Stream<Block> lostBlockOnEachOf(int channels) {
        return Stream.of(0, 2, 3, 4)
                .flatMap(index -> IntStream.range(0, channels)
                        .mapToObj(channel -> index == 0
                                ? small("lossy-" + channel, LARGE_SAMPLES - FEW_SAMPLES, false)
                                : block("lossy-" + channel, index * LARGE_SAMPLES, LARGE_SAMPLES, false)));
    }

    /** Channels named {@code brief-N}, whose first block is their last. */
    public static Stream<Block> namesThatEndAtOnce(int names) {
        return IntStream.range(0, names).mapToObj(name -> small("brief-" + name, 0, true));
    }

    public static Block small(String channel, int firstSample, boolean last) {
        return block(channel, firstSample, FEW_SAMPLES, last);
    }

    private static Block block(String channel, int first, int count, boolean last) {
        return new Block(
                channel,
                1,
                first,
                START_NANOS + Math.round(first * 1e9 / RATE_HZ),
                RATE_HZ,
                0,
                SampleFormat.CF64_LE,
                SAMPLES,
                0,
                count * SampleFormat.CF64_LE.bytesPerSample(),
                null,
                last,
                Origin.NONE);
    }

    private static byte[] steadyCarrier() {
        TestSignal tone = TestSignal.tone(LARGE_SAMPLES, 0.125);
        return SampleFormat.CF64_LE.pack(tone.re, tone.im, LARGE_SAMPLES);
    }
}
