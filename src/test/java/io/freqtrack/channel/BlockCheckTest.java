package io.freqtrack.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.freqtrack.channel.data.Rejection.Reason;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.TestSignal;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class BlockCheckTest {
    static List<Arguments> faults() {
        return List.of(
                fault(Reason.BAD_RATE, "got 0.0", feed -> feed.rateHz = 0),
                fault(Reason.BAD_RATE, "got -1.0", feed -> feed.rateHz = -1),
                fault(Reason.BAD_RATE, "got NaN", feed -> feed.rateHz = Double.NaN),
                fault(Reason.BAD_CENTER, "got Infinity", feed -> feed.centerHz = Double.POSITIVE_INFINITY),
                fault(Reason.BAD_INDEX, "got -1", feed -> feed.indexOffset = -1),
                fault(Reason.BAD_INDEX, "2^62", feed -> feed.indexOffset = Long.MAX_VALUE),
                fault(Reason.BAD_TIME, "Unix epoch", feed -> feed.startNanos = Long.MAX_VALUE),
                fault(Reason.BAD_TIME, "Unix epoch", feed -> feed.startNanos = Long.MIN_VALUE),
                fault(Reason.BAD_REFERENCE, "got 33", feed -> feed.referenceAt = at -> new double[33]),
                fault(Reason.BAD_REFERENCE, "NaN", feed -> feed.referenceAt = at -> new double[] {1, Double.NaN}),
                fault(Reason.TOO_MANY_WINDOWS, "shorter blocks", feed -> feed.rateHz = 0.5));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("faults")
    void aBadBlockIsRejectedOnceAndLeavesTheStateAlone(Reason reason, String words, Consumer<Feed> spoil) {
        Feed feed = new Feed(TestSignal.tone(20_000, 0.1));
        Channel channel = new Channel("c", Feed.settings(null, 1000, EstimatorSpec.DEFAULT));
        channel.accept(feed.block(0, 100), new Collected());
        channel.accept(feed.block(200, 300), new Collected());
        byte[] before = Feed.saved(channel);
        Collected out = new Collected();
        spoil.accept(feed);

        channel.accept(feed.block(0, 20_000), out);

        assertThat(out.reasons()).containsExactly(reason);
        assertThat(out.rejections.get(0).message()).contains(words);
        assertThat(out.tracks).isEmpty();
        assertThat(Feed.saved(channel)).isEqualTo(before);
    }

    private static Arguments fault(Reason reason, String words, Consumer<Feed> spoil) {
        return arguments(reason, words, spoil);
    }
}
