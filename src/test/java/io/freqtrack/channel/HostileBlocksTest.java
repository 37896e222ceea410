package io.freqtrack.channel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.NamedEstimator;
import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.Smoother;
import io.freqtrack.dsp.SmootherSpec;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Drives channels with random settings and with blocks at the edges of what is accepted. No call may throw, all output
 * must be finite, and a twin that is restored now and then must say the same. {@code -Dhostile.seeds=N} runs longer.
 */
class HostileBlocksTest {
    private static final int SEEDS = Integer.getInteger("hostile.seeds", 80);
    private static final int CALLS = 30;

    @Test
    void noInputThrowsOrGivesANumberThatIsNotFinite() {
        int tracks = 0;
        int windows = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Dice dice = new Dice(seed);
            Collected out = assertDoesNotThrow(() -> drive(dice), "seed " + seed);
            tracks += out.tracks.size();
            windows += out.windows.size();
        }
        assertTrue(tracks > SEEDS && windows > SEEDS, "too few blocks get past the checks to test anything");
    }

    private static Collected drive(Dice dice) {
        ChannelSettings settings = dice.settings();
        Channel channel = new Channel("c", settings);
        Channel twin = new Channel("c", settings);
        Collected out = new Collected();
        Collected twinOut = new Collected();
        Sender sender = new Sender(dice);
        for (int i = 0; i <= CALLS; i++) {
            BiConsumer<Channel, Collected> call = i == CALLS ? Channel::finish : nextCall(dice, sender);
            call.accept(channel, out);
            call.accept(twin, twinOut);
            if (dice.oneIn(3)) {
                twin = Feed.restored(twin);
            }
        }
        out.tracks.forEach(HostileBlocksTest::assertFinite);
        out.windows.forEach(HostileBlocksTest::assertFinite);
        assertSameOutput(out, twinOut);
        return out;
    }

    private static BiConsumer<Channel, Collected> nextCall(Dice dice, Sender sender) {
        if (dice.oneIn(15)) {
            ChannelSettings settings = dice.settings();
            return (channel, out) -> channel.reconfigure(settings, out);
        }
        if (dice.oneIn(10)) {
            return Channel::idle;
        }
        Block block = sender.next();
        return (channel, out) -> channel.accept(block, out);
    }

    private static void assertFinite(Track track) {
        assertTrue(
                Double.isFinite(track.firstSample())
                        && Double.isFinite(track.stepSeconds())
                        && Arrays.stream(track.offsetsHz()).allMatch(Double::isFinite)
                        && track.missingSamples() >= 0,
                track::toString);
    }

    private static void assertFinite(Window window) {
        Stream<Double> figures = Stream.of(
                window.meanHz(),
                window.stdDevHz(),
                window.minHz(),
                window.maxHz(),
                window.rmseHz(),
                window.biasHz(),
                window.snrDb(),
                window.expectedRmseHz());
        assertTrue(
                figures.allMatch(figure -> figure == null || Double.isFinite(figure))
                        && window.count() > 0
                        && window.missingSamples() >= 0,
                window::toString);
    }

    private static void assertSameOutput(Collected expected, Collected actual) {
        assertEquals(expected.windows, actual.windows);
        assertEquals(expected.rejections, actual.rejections);
        assertEquals(expected.starts(), actual.starts());
        assertEquals(expected.tracks.size(), actual.tracks.size());
        for (int i = 0; i < expected.tracks.size(); i++) {
            Track track = actual.tracks.get(i);
            assertEquals(expected.tracks.get(i).startNanos(), track.startNanos());
            assertEquals(expected.tracks.get(i).unsettled(), track.unsettled());
            assertArrayEquals(expected.tracks.get(i).offsetsHz(), track.offsetsHz());
        }
    }

    /** A receiver that mostly goes on where it left off, so that filters fill and windows open. */
    private static final class Sender {
        private final Dice dice;
        private long streamId;
        private long index;
        private long nanos;
        private double rateHz;
        private double centerHz;
        private SampleFormat format;
        private double toneCycles;
        private double amplitude;

        Sender(Dice dice) {
            this.dice = dice;
            restart();
        }

        Block next() {
            if (dice.oneIn(20)) {
                restart();
            }
            if (dice.oneIn(12)) {
                index = dice.oneIn(3) ? dice.index() : index + dice.pick(-700, -1, 1, 700);
            }
            if (dice.oneIn(12)) {
                nanos = dice.oneIn(2) ? dice.nanos() : nanos + dice.pick(-900_000_000, 900_000_000);
            }
            int count = dice.pick(0, 1, 2, 63, 64, 511, 513, 2000, 2000, 4000);
            byte[] bytes = samples(count);
            Block block = new Block(
                    "c",
                    streamId,
                    index,
                    nanos,
                    rateHz,
                    centerHz,
                    format,
                    bytes,
                    0,
                    bytes.length,
                    dice.oneIn(2) ? null : reference(),
                    dice.oneIn(count == 0 ? 3 : 40),
                    Origin.NONE);
            index += count;
            nanos += Math.round(count * 1e9 / rateHz);
            return block;
        }

        private void restart() {
            streamId = dice.pick(0L, -1L, Long.MIN_VALUE);
            index = dice.index();
            nanos = dice.nanos();
            rateHz = dice.pick(Limits.MIN_RATE_HZ, 1.0, 1e3, 48e3, 48e3, 2.4e6, Limits.MAX_RATE_HZ);
            centerHz = dice.frequencyHz();
            format = SampleFormat.parse(dice.pick("c", "c", "r")
                    + dice.pick("u8", "i8", "i16_le", "u16_be", "i32_be", "f32_le", "f64_le", "f64_be"));
            toneCycles = dice.pick(0.0, 0.001, 0.1, -0.25, 0.5);
            amplitude = dice.pick(0.5, 0.5, 0.5, 0x1p199, 0x1p-199);
        }

        private double[] reference() {
            double[] coefficients = new double[dice.pick(1, 1, 2, 3, Limits.REFERENCE_COEFFICIENTS)];
            coefficients[0] = dice.frequencyHz();
            coefficients[coefficients.length - 1] = dice.pick(0.0, 1.0, -1e-200, dice.frequencyHz());
            return coefficients;
        }

        /** Random bytes, or a noisy tone that a run of one odd value may break. */
        private byte[] samples(int count) {
            if (dice.oneIn(8)) {
                byte[] bytes = new byte[count * format.bytesPerSample()];
                dice.random.nextBytes(bytes);
                return bytes;
            }
            double[] re = new double[count];
            double[] im = new double[count];
            double noise = dice.pick(0.0, 0.01, 0.01, 1.0);
            for (int i = 0; i < count; i++) {
                double radians = 2 * Math.PI * toneCycles * (double) ((index + i) % 1000);
                re[i] = amplitude * (StrictMath.cos(radians) + noise * (dice.random.nextDouble() - 0.5));
                im[i] = amplitude * (StrictMath.sin(radians) + noise * (dice.random.nextDouble() - 0.5));
            }
            if (count > 0 && dice.oneIn(4)) {
                int from = dice.random.nextInt(count);
                int to = Math.min(count, from + dice.pick(1, 63, 64, 600));
                double odd = dice.pick(
                        0.0, -0.0, Double.NaN, Double.NEGATIVE_INFINITY, Double.MIN_VALUE, 0x1p198, 0x1p-200, 1e300);
                Arrays.fill(re, from, to, odd);
                Arrays.fill(im, from, to, odd);
            }
            return format.pack(re, im, count);
        }
    }

    private static final class Dice {
        final Random random;

        Dice(int seed) {
            // Neighbouring seeds would begin alike.
            random = new Random(seed * 0x9E3779B97F4A7C15L);
        }

        boolean oneIn(int times) {
            return random.nextInt(times) == 0;
        }

        @SafeVarargs
        final <T> T pick(T... choices) {
            return choices[random.nextInt(choices.length)];
        }

        long index() {
            return pick(0L, 0L, 12_345L, 1L << 53, Limits.MAX_SAMPLE_INDEX - 20_000);
        }

        long nanos() {
            return pick(0L, -1L, Feed.START_NANOS, -Limits.MAX_TIME_NANOS, Limits.MAX_TIME_NANOS - 60_000_000_000L);
        }

        double frequencyHz() {
            return pick(0.0, -0.0, Double.MIN_VALUE, 1e10, Limits.MAX_FREQUENCY_HZ, -Limits.MAX_FREQUENCY_HZ);
        }

        ChannelSettings settings() {
            List<NamedEstimator> estimators = new ArrayList<>();
            for (int left = pick(1, 2, 3); left > 0; left--) {
                estimators.add(new NamedEstimator("e" + left, estimator()));
            }
            return new ChannelSettings(
                    oneIn(4) ? FrontEndSpec.NONE : frontEnd(),
                    estimators,
                    oneIn(2) ? null : Double.valueOf(frequencyHz()),
                    pick(ChannelSettings.NO_WINDOWS, 1L, 20L, 1000L, Limits.MAX_WINDOW_MILLIS),
                    pick(0, 1, 4, Limits.REORDER_BLOCKS));
        }

        private FrontEndSpec frontEnd() {
            boolean autoTune = oneIn(3);
            return new FrontEndSpec(
                    oneIn(6),
                    oneIn(4),
                    autoTune ? 0 : pick(0.0, 0.0, Double.MIN_VALUE, 0.5, -500.0, 4800.0, 24_000.0),
                    autoTune,
                    pick(1, 1, 1, 2, 2, 3, 7, 64, 600, FrontEndSpec.MAX_DECIMATE),
                    oneIn(2) ? null : pick(-1000.0, -20.0, -6.0, 1000.0));
        }

        private EstimatorSpec estimator() {
            Smoother smoother = pick(Smoother.values());
            SmootherSpec plain = SmootherSpec.of(smoother, pick(3, 4, 25, 25, 600));
            SmootherSpec spec = switch (smoother) {
                case REC, KAY -> plain;
                case CIC -> plain.withStages(pick(1, 3, 8));
                case ERL, LSQ -> plain.withShape(pick(0, 2, 8));
                case BUT -> plain.withOrder(pick(1, 4, 10));
            };
            Domain domain = pick(Domain.values());
            return new EstimatorSpec(
                    spec, smoother.supports(domain) ? domain : Domain.UNWRAPPED, pick(1, 1, 7, 600, 1_000_000_000));
        }
    }
}
