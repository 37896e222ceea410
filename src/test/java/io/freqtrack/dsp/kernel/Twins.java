package io.freqtrack.dsp.kernel;

import static io.freqtrack.dsp.kernel.Kernels.LANES;
import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.Channel;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.ChannelOutput;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.Rejection;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.NamedEstimator;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.TestSignal;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.math.Phasor;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import org.awaitility.Awaitility;

/** Holds the vector kernels to the plain ones, in a JVM of its own, since their width is fixed when they are loaded. */
public final class Twins {
    private static final int[] COUNTS = {1, 2, 3, 4, 5, 7, 8, 9, 15, 17, 23, 33, 67, 131, 511, 512};
    private static final double[] EDGES = {0.0, -0.0, 1, -1, 1e-250, -1e-250, 1e120, -1e-120};

    private final Kernels vectors = Kernels.vectors().orElseThrow();

    private Twins() {}

    /** With the argument {@code compiled}, after they have come into use by themselves, as they do in a long run. */
    public static void main(String[] args) {
        if (args.length > 0) {
            Kernels.count(Long.MAX_VALUE / 2);
            Awaitility.await()
                    .atMost(Duration.ofMinutes(2))
                    .until(() -> !Kernels.current().equals(Kernels.PLAIN));
        }
        Twins twins = new Twins();
        for (int count : COUNTS) {
            twins.compareSamples(count);
            twins.compareArithmetic(count);
        }
        twins.compareChannels();
        System.out.println("the same");
    }

    private void compareSamples(int count) {
        byte[] bytes = new byte[3 + 8 * count];
        new SplittableRandom(count).nextBytes(bytes);
        int from = count / 5;
        // Each reads to the very end of the array.
        compare("cf32", count, (k, a) -> k.samples().floatPairs(bytes, 3, from, count, a[0], a[1]));
        compare("ci16", count, (k, a) -> k.samples().shortPairs(bytes, 3 + 4 * count, from, count, a[0], a[1]));
        compare("cu8", count, (k, a) -> k.samples().bytePairs(bytes, 3 + 6 * count, from, count, a[0], a[1]));
        compare("ri16", count, (k, a) -> k.samples().shorts(bytes, 3 + 6 * count, from, count, a[0]));
        double[] ones = new double[count + 1];
        Arrays.fill(ones, -1);
        for (int at = 0; at <= count; at += 1 + count / 20 * (count - at) / count) {
            for (double odd : new double[] {0.25, 3, Double.NaN, Double.NEGATIVE_INFINITY}) {
                double[] values = ones.clone();
                values[at] = odd;
                assertThat(vectors.samples().surelySized(values, ones, count, 1.5, 4))
                        .isEqualTo(at == count);
                if (Double.isFinite(odd)) {
                    assertThat(vectors.samples().allWithin(values, from, count, -0.5, 0.5))
                            .isEqualTo(Kernels.PLAIN.samples().allWithin(values, from, count, -0.5, 0.5))
                            .isEqualTo(at < from || at == count);
                }
            }
        }
    }

    private void compareArithmetic(int count) {
        int from = count % LANES;
        int whole = count - from;
        Phasor by = new Phasor().set(Phasor.phaseOf(0.123));
        compare("products", count, (k, a) -> {
            k.angles().products(a[0], a[1], count, a[2], a[3]);
        });
        compare("cycles", count, (k, a) -> {
            for (int i = 0; i < EDGES.length * EDGES.length; i++) {
                a[0][i + count / 2] = EDGES[i % EDGES.length];
                a[1][i + count / 2] = EDGES[i / EDGES.length];
            }
            k.angles().cycles(a[0], a[1], count, a[2], a[3]);
        });
        compare("byTable", count, (k, a) -> k.mixing().byTable(a[0], a[1], count / 3, count, a[2], a[3], 1, by));
        compare("byLanes", count, (k, a) -> k.mixing().byLanes(a[0], a[1], from, count, a[2], by));
        compare("fourDots", count, (k, a) -> k.sums().fourDots(a[0], from, count, a, 1, a[5]));
        compare("integrate", count, (k, a) -> k.sums().integrate(a[0], from, count, a[1], 3));
        compare("spread", count, (k, a) -> k.sums().spread(Arrays.copyOf(a[0], 10), a[1], a[2], a[3]));
        compare("spreadMany", count, (k, a) -> k.sums().spreadMany(a, Math.min(64, whole), a[0], a[5]));
        for (int step = 1; step <= 2; step++) {
            int stride = step;
            compare("addFolded", count, (k, a) -> {
                k.sums().addFolded(a[0], Arrays.copyOf(a[1], 12), stride, stride, 1, a[2], count);
                k.sums().addFolded(a[0], Arrays.copyOf(a[1], 12), 1, stride, -1, a[3], count);
            });
        }
    }

    /** Runs both on the same six arrays of noise, and requires the same bits in all of them. */
    private void compare(String kernel, int count, BiConsumer<Kernels, double[][]> call) {
        double[][] plain = noise(count);
        double[][] vector = noise(count);
        call.accept(Kernels.PLAIN, plain);
        call.accept(vectors, vector);
        assertThat(Arrays.deepEquals(vector, plain))
                .as("%s on %d", kernel, count)
                .isTrue();
    }

    private static double[][] noise(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] arrays = new double[6][];
        Arrays.setAll(arrays, i -> random.doubles(Chunk.SIZE + 64, -1, 1).toArray());
        return arrays;
    }

    /** State that one set saved goes on with the other. */
    private void compareChannels() {
        FrontEndSpec tuned = FrontEndSpec.NONE.withTuneHz(6000);
        compareChannel("ci16_le", FrontEndSpec.NONE, 64, 600);
        compareChannel("cu8", tuned.withDecimate(3).withRemoveDc(true), 1, 600);
        compareChannel("ri16_le", FrontEndSpec.NONE, 1, 150);
        compareChannel("cf32_le", FrontEndSpec.NONE.withAutoTune().withDecimate(64), 1, 5001);
    }

    private void compareChannel(String format, FrontEndSpec frontEnd, int every, int blockSamples) {
        List<NamedEstimator> estimators = List.of(NamedEstimator.of(EstimatorSpec.DEFAULT.withEvery(every)));
        ChannelSettings settings = new ChannelSettings(frontEnd, estimators, null, ChannelSettings.NO_WINDOWS, 4);
        double[] plain = run(SampleFormat.parse(format), settings, blockSamples, Kernels.PLAIN);
        assertThat(run(SampleFormat.parse(format), settings, blockSamples, vectors))
                .as(format)
                .hasSizeGreaterThan(20)
                .isEqualTo(plain);
    }

    private static double[] run(SampleFormat format, ChannelSettings settings, int blockSamples, Kernels everyOther) {
        DoubleStream.Builder offsetsHz = DoubleStream.builder();
        ChannelOutput out = new ChannelOutput() {
            @Override
            public void track(Track track) {
                Arrays.stream(track.offsetsHz(), 0, track.count()).forEach(offsetsHz);
            }

            @Override
            public void window(Window window) {}

            @Override
            public void rejected(Block block, Rejection rejection) {
                throw new AssertionError(rejection.message());
            }
        };
        int blocks = 5;
        TestSignal signal =
                TestSignal.tone(blocks * blockSamples, 0.125).noisy(20, 1).scaled(n -> 0.5);
        byte[] bytes = format.pack(signal.re, signal.im, signal.re.length);
        int blockBytes = bytes.length / blocks;
        Channel channel = new Channel("c", settings);
        for (int i = 0; i < blocks; i++) {
            Kernels.use(i % 2 == 0 ? Kernels.PLAIN : everyOther);
            long first = (long) i * blockSamples;
            channel.accept(
                    new Block(
                            "c",
                            0,
                            first,
                            first * 62_500 / 3,
                            48_000,
                            0,
                            format,
                            bytes,
                            i * blockBytes,
                            blockBytes,
                            null,
                            false,
                            Origin.NONE),
                    out);
            StateWriter state = new StateWriter();
            channel.save(state);
            channel = Channel.restore(new StateReader(state.toByteArray()));
        }
        return offsetsHz.build().toArray();
    }
}
