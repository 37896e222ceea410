package io.freqtrack.channel;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.NamedEstimator;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.TestSignal;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;

/** Cuts a test signal into blocks. Its fields describe the blocks that it makes from then on. */
final class Feed {
    static final long START_NANOS = 1_700_000_000_000_000_000L;

    private final byte[] bytes;
    final int length;
    long streamId = 1;
    long indexOffset;
    long startNanos = START_NANOS;
    double rateHz = 48_000;
    double centerHz;
    LongFunction<double[]> referenceAt = index -> null;

    Feed(TestSignal signal) {
        length = signal.re.length;
        bytes = SampleFormat.CF64_LE.pack(signal.re, signal.im, length);
    }

    static ChannelSettings settings(Double nominalHz, long windowMillis, EstimatorSpec... specs) {
        List<NamedEstimator> estimators =
                Arrays.stream(specs).map(NamedEstimator::of).toList();
        return new ChannelSettings(FrontEndSpec.NONE, estimators, nominalHz, windowMillis, 4);
    }

    static byte[] saved(Channel channel) {
        StateWriter out = new StateWriter();
        channel.save(out);
        return out.toByteArray();
    }

    static Channel restored(Channel channel) {
        return Channel.restore(new StateReader(saved(channel)));
    }

    static Collected run(ChannelSettings settings, List<Block> blocks) {
        Collected out = new Collected();
        Channel channel = new Channel("c", settings);
        blocks.forEach(block -> channel.accept(block, out));
        channel.finish(out);
        return out;
    }

    Block block(int from, int to) {
        return block(from, to, false);
    }

    Block block(int from, int to, boolean last) {
        return new Block(
                "c",
                streamId,
                from + indexOffset,
                startNanos + Math.round(from * 1e9 / rateHz),
                rateHz,
                centerHz,
                SampleFormat.CF64_LE,
                Arrays.copyOfRange(bytes, 16 * from, 16 * to),
                0,
                16 * (to - from),
                referenceAt.apply(from),
                last,
                new Origin("in", 0, from));
    }

    List<Block> blocks(int size) {
        List<Block> blocks = new ArrayList<>();
        for (int from = 0; from < length; from += size) {
            blocks.add(block(from, Math.min(length, from + size)));
        }
        return blocks;
    }
}
