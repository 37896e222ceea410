package io.freqtrack.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.SampleFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatedChannelTest {
    private static final double RATE = 8000;
    private static final double CENTER = 1e6;

    static Stream<Named<SimulatedSignal>> signals() {
        return Stream.of(
                Named.of("tone", SimulatedSignal.tone(-1234.5)),
                Named.of("sweep", SimulatedSignal.sweep(-3000, 2000, 0.3)),
                Named.of("fsk", SimulatedSignal.fsk(100, 500, 75)),
                Named.of("doppler", SimulatedSignal.doppler(200, 3000, 1.5)),
                Named.of("drift", SimulatedSignal.drift(1000, 20, 0.5)));
    }

    @ParameterizedTest
    @MethodSource("signals")
    void everyPhaseStepIsTheReferenceHalfwayThroughIt(SimulatedSignal signal) {
        List<Block> blocks = blocks(signal, SampleFormat.CF64_LE, 1, 16_000);
        List<Complex> x = samples(blocks);
        assertThat(x).hasSize(16_000);
        for (Block block : blocks) {
            PolynomialFunction reference = new PolynomialFunction(block.referenceHz());
            assertThat(block.timestampNanos()).isEqualTo(5 + block.firstSample() * 125_000);
            assertThat(block.last()).isEqualTo(block.endSample() == 16_000);
            double worstHz = 0;
            for (int n = (int) block.firstSample(); n < Math.min(block.endSample(), x.size() - 1); n++) {
                double hertz = x.get(n + 1).divide(x.get(n)).getArgument() / (2 * Math.PI) * RATE;
                double truth = reference.value((n + 0.5 - block.firstSample()) / RATE);
                worstHz = Math.max(worstHz, Math.abs(CENTER + hertz - truth));
            }
            // A step is the mean over a sample, which is off the midpoint by f''/24: 5e-5 Hz on this Doppler curve.
            assertThat(worstHz).isLessThan(1e-4);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"cf32_le", "ci16_le", "cu8"})
    void theNoiseHasTheStatedPowerInAnyFormat(String format) {
        List<Complex> x = samples(blocks(SimulatedSignal.tone(0).withSnrDb(10), SampleFormat.parse(format), 1, 40_000));
        Complex carrier = x.stream().reduce(Complex.ZERO, Complex::add).divide(x.size());
        double noise = x.stream()
                .mapToDouble(sample -> Math.pow(sample.subtract(carrier).norm(), 2))
                .average()
                .orElseThrow();
        assertThat(10 * Math.log10(Math.pow(carrier.norm(), 2) / noise)).isCloseTo(10, within(0.1));
    }

    @Test
    void fskKeepsItsBaudRateAndUsesBothTones() {
        List<Block> symbols = blocks(SimulatedSignal.fsk(100, 500, 75), SampleFormat.CF32_LE, 1, 16_000);
        assertThat(symbols).hasSize(150);
        assertThat(symbols.stream().map(block -> Math.rint(block.referenceHz()[0] - CENTER)))
                .containsOnly(-400.0, 600.0);
    }

    @Test
    void betweenBurstsThereIsNeitherCarrierNorReference() {
        for (Block block :
                blocks(SimulatedSignal.fsk(0, 500, 75).inBursts(0.1, 0.4), SampleFormat.CF64_LE, 1, 16_000)) {
            boolean on = block.firstSample() % 4000 < 800;
            assertThat((block.endSample() - 1) % 4000 < 800).isEqualTo(on);
            assertThat(block.referenceHz() != null).isEqualTo(on);
            assertThat(samples(List.of(block))).allMatch(sample -> Math.abs(sample.norm() - (on ? 1 : 0)) < 1e-12);
        }
    }

    @Test
    void eachOfThePapersSweepsFollowsAMissingSample() {
        SimulatedChannel channel = new SimulatedChannel(
                "a", Scenario.RUN5.signal(), new Receiver(RATE, 0, SampleFormat.CF32_LE, 4096), 1, 0);
        for (long first : new long[] {0, 1001, 2002}) {
            Block block = channel.next();
            assertThat(block.firstSample()).isEqualTo(first);
            assertThat(block.sampleCount()).isEqualTo(1000);
            assertThat(block.referenceHz()).containsExactly(new double[] {-3200, 6400 * RATE / 999}, within(1e-6));
        }
        Block end = channel.next(channel.nextSample() + 1);
        assertThat(end.firstSample()).isEqualTo(3003);
        assertThat(end.last()).isTrue();
    }

    @Test
    void fadingGoesOnSmoothlyFromBlockToBlock() {
        List<Complex> x = samples(blocks(Scenario.RUN7.signal(), SampleFormat.CF64_LE, 1, 3000));
        assertThat(x.stream().mapToDouble(Complex::norm).max().orElseThrow()).isGreaterThan(0.3);
        for (int n = 1; n < x.size(); n++) {
            assertThat(x.get(n).norm()).isCloseTo(x.get(n - 1).norm(), within(0.03));
        }
    }

    @Test
    void theSeedDecidesTheSamples() {
        SimulatedSignal signal = SimulatedSignal.drift(0, 5, 1).withSnrDb(20);
        List<Complex> first = samples(blocks(signal, SampleFormat.CF32_LE, 1, 100));
        assertThat(samples(blocks(signal, SampleFormat.CF32_LE, 1, 100))).isEqualTo(first);
        assertThat(samples(blocks(signal, SampleFormat.CF32_LE, 2, 100))).doesNotContainAnyElementsOf(first);
    }

    private static List<Block> blocks(SimulatedSignal signal, SampleFormat format, long seed, long samples) {
        SimulatedChannel channel = new SimulatedChannel("a", signal, new Receiver(RATE, CENTER, format, 333), seed, 5);
        List<Block> blocks = new ArrayList<>();
        while (channel.nextSample() < samples) {
            blocks.add(channel.next(samples));
        }
        return blocks;
    }

    private static List<Complex> samples(List<Block> blocks) {
        List<Complex> all = new ArrayList<>();
        for (Block block : blocks) {
            double[] re = new double[block.sampleCount()];
            double[] im = new double[re.length];
            block.format().unpack(block.bytes(), 0, re.length, re, im);
            Complex[] x = new Complex[re.length];
            Arrays.setAll(x, n -> new Complex(re[n], im[n]));
            all.addAll(List.of(x));
        }
        return all;
    }
}
