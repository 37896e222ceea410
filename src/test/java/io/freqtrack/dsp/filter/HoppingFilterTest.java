package io.freqtrack.dsp.filter;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.math.Cycles;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class HoppingFilterTest {
    static Stream<Arguments> filters() {
        return Stream.of(
                        new int[] {3, 32},
                        new int[] {25, 35},
                        new int[] {25, 64},
                        new int[] {25, 4096},
                        new int[] {300, 131},
                        new int[] {16_384, 32},
                        new int[] {65_536, 1001})
                .flatMap(pair -> Stream.of(
                                ErlangDesign.weight(pair[0], 2),
                                ErlangDesign.weight(pair[0], 4),
                                ErlangDesign.quadraticFit(Math.max(8, pair[0]), 2),
                                new ButterworthDesign(pair[0], 4),
                                new ButterworthDesign(pair[0], 7))
                        .map(design -> Arguments.of(design, pair[0], pair[1])));
    }

    @ParameterizedTest
    @MethodSource("filters")
    void emitsWhatTheFilterGivesInputByInput(FilterDesign design, int length, int every) {
        double[] angles = angles(Math.max(40_000, 4 * length));
        for (boolean unwrap : new boolean[] {false, true}) {
            double[] plain = whole(new ThinnedFilter(design.newFilter(), every), angles, unwrap);
            double[] hopped = whole(new HopTables(design).newFilter(every), angles, unwrap);

            assertThat(HopTables.suit(length, every)).isTrue();
            assertThat(hopped).hasSameSizeAs(plain);
            assertThat(apart(hopped, plain)).isLessThan(3e-13);
        }
    }

    @ParameterizedTest
    @MethodSource("filters")
    void cutsRestoresAndAskingForAllOutputsChangeNoBit(FilterDesign design, int length, int every) {
        double[] angles = angles(20_000);
        double[] plain = whole(new ThinnedFilter(design.newFilter(), 1), angles, true);
        HopTables tables = new HopTables(design);
        SplittableRandom random = new SplittableRandom(length);
        DoubleStream.Builder emitted = DoubleStream.builder();
        ThinnedFilter filter = tables.newFilter(every);
        filter.prime(angles[0]);
        for (int from = 0, count; from < angles.length; from += count) {
            count = Math.min(angles.length - from, 1 + random.nextInt(random.nextBoolean() ? 9 : Chunk.SIZE));
            int first = Math.floorMod(-from, every);
            double[] values = Arrays.copyOfRange(angles, from, from + Chunk.SIZE);
            boolean all = random.nextBoolean();
            if (all) {
                filter.all(values, values, count, first, true);
                assertThat(apart(Arrays.copyOfRange(plain, from, from + count), values))
                        .isLessThan(3e-13);
            } else {
                filter.emitted(values, values, count, first, true);
            }
            for (int i = first; i < count; i += every) {
                emitted.add(values[all ? i : i / every]);
            }
            if (random.nextInt(4) == 0) {
                StateWriter state = new StateWriter();
                filter.save(state);
                filter = tables.newFilter(every);
                filter.restore(new StateReader(state.toByteArray()));
            }
        }

        assertThat(emitted.build().toArray()).isEqualTo(whole(tables.newFilter(every), angles, true));
    }

    /** A sweep through the band's edge, by turns clean, noisy, and with a step that makes the smoother lag. */
    private static double[] angles(int count) {
        SplittableRandom random = new SplittableRandom(1);
        return IntStream.range(0, count)
                .mapToDouble(n -> Cycles.wrap(0.3
                        + 1.5 * n / count
                        + (n / 777 % 5 == 4 ? 0.4 : 0)
                        + (n / 1000 % 3 == 2 ? 0.12 : 0.01) * random.nextGaussian()))
                .toArray();
    }

    private static double[] whole(ThinnedFilter filter, double[] angles, boolean unwrap) {
        DoubleStream.Builder emitted = DoubleStream.builder();
        double[] out = Chunk.newArray();
        filter.prime(angles[0]);
        for (int from = 0; from < angles.length; from += Chunk.SIZE) {
            int count = Math.min(Chunk.SIZE, angles.length - from);
            int first = Math.floorMod(-from, filter.every);
            filter.emitted(Arrays.copyOfRange(angles, from, from + count), out, count, first, unwrap);
            for (int i = first; i < count; i += filter.every) {
                emitted.add(out[i / filter.every]);
            }
        }
        return emitted.build().toArray();
    }

    private static double apart(double[] these, double[] those) {
        return IntStream.range(0, these.length)
                .mapToDouble(i -> Math.abs(Cycles.wrap(these[i] - those[i])))
                .max()
                .orElseThrow();
    }
}
