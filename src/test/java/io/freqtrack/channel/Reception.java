package io.freqtrack.channel;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.Collected.Point;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.NamedEstimator;
import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.Smoother;
import io.freqtrack.dsp.Waveform;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** A channel with a front end, which takes a long stream piece by piece. */
final class Reception {
    static final double RATE_HZ = 48_000;
    static final EstimatorSpec KAY_31 = EstimatorSpec.of(Smoother.KAY, Domain.UNWRAPPED, 31);
    private static final int BLOCK_SAMPLES = 16_384;

    final Collected out = new Collected();
    private final Channel channel;
    private SampleFormat format = SampleFormat.CF64_LE;
    private long taken;

    Reception(FrontEndSpec frontEnd, EstimatorSpec estimator) {
        channel = new Channel("c", settings(frontEnd, estimator));
    }

    static ChannelSettings settings(FrontEndSpec frontEnd, EstimatorSpec estimator) {
        return new ChannelSettings(frontEnd, List.of(NamedEstimator.of(estimator)), null, 1000, 4);
    }

    static FrontEndSpec tuned(double hz, int decimate) {
        return new FrontEndSpec(false, false, hz, false, decimate, null);
    }

    static FrontEndSpec auto(int decimate) {
        return new FrontEndSpec(false, false, 0, true, decimate, null);
    }

    /** Keeps only the real parts from now on. */
    Reception real() {
        format = SampleFormat.parse("rf64_le");
        return this;
    }

    Reception take(Waveform input) {
        byte[] bytes = format.pack(input.signal.re, input.signal.im, input.length());
        int width = format.bytesPerSample();
        for (int from = 0; from < input.length(); from += BLOCK_SAMPLES) {
            int count = Math.min(BLOCK_SAMPLES, input.length() - from);
            long nanos = Feed.START_NANOS + Math.round(taken * 1e9 / RATE_HZ);
            Origin origin = new Origin("in", 0, taken);
            channel.accept(
                    new Block(
                            "c",
                            1,
                            taken,
                            nanos,
                            RATE_HZ,
                            0,
                            format,
                            bytes,
                            from * width,
                            count * width,
                            null,
                            false,
                            origin),
                    out);
            taken += count;
        }
        assertThat(out.rejections).isEmpty();
        return this;
    }

    List<Point> settled() {
        return out.points().stream().filter(Point::settled).toList();
    }

    /** Of the settled estimates, against the truth as a function of the position, wrapped at the rate. */
    double[] errorsHz(DoubleUnaryOperator trueHz) {
        return settled().stream()
                .mapToDouble(
                        point -> Math.IEEEremainder(point.offsetHz() - trueHz.applyAsDouble(point.sample()), RATE_HZ))
                .toArray();
    }

    double rmseHz(DoubleUnaryOperator trueHz) {
        return Math.sqrt(
                Arrays.stream(errorsHz(trueHz)).map(e -> e * e).average().orElseThrow());
    }

    double worstErrorHz(DoubleUnaryOperator trueHz) {
        return Arrays.stream(errorsHz(trueHz)).map(Math::abs).max().orElseThrow();
    }
}
