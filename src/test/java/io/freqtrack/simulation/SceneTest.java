package io.freqtrack.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.SampleFormat;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the samples against what is stated about them, by mixing them down with the true frequency. */
class SceneTest {
    private static final int RATE = 8000;
    private static final double CENTER = 437e6;

    @ParameterizedTest
    @ValueSource(strings = {"cf32_le", "ri16_le"})
    void eachCarrierOfTheCrowdedBandIsWhereAndAsStrongAsItsTruthSays(String format) {
        Receiver receiver = new Receiver(RATE, CENTER, SampleFormat.parse(format), 777);
        Reception band = new Reception(CrowdedBand.of(receiver, 24), receiver, 24);
        Map<String, TrueTrack> truth =
                band.channel.truth().stream().collect(Collectors.toMap(TrueTrack::name, track -> track));
        double strongDb = band.carrierDb(truth.get("strong"), 1);

        assertThat(truth)
                .hasSize(10)
                .allSatisfy((name, track) -> assertThat(band.carrierDb(track, 1) - strongDb)
                        .as(name)
                        .isCloseTo(track.cn0DbHz() - 65, within(0.5)));
        double carriers = truth.values().stream()
                .mapToDouble(track -> Math.pow(10, track.cn0DbHz() / 10) * band.shareOnAir(track))
                .sum();
        double densityDb = band.powerDb() - 10 * Math.log10(carriers + receiver.bandwidthHz());
        // Mixing down finds half of a real carrier's power.
        assertThat(strongDb + (receiver.format().isReal() ? 3.01 : 0) - densityDb)
                .isCloseTo(65, within(0.05));
        assertThat(Arrays.stream(band.re).map(Math::abs).max().orElseThrow()).isLessThan(0.9);

        assertThat(truth.get("rising").frequencyHz(12))
                .isCloseTo(truth.get("falling").frequencyHz(12), within(1e-6));
        assertThat(truth.get("pair-high").frequencyHz(1) - truth.get("pair-low").frequencyHz(1))
                .isCloseTo(40, within(1e-6));
        assertThat(truth.get("arriving").frequencyHz(8)).isNotNaN();
        assertThat(truth.get("arriving").frequencyHz(7.99)).isNaN();
        assertThat(truth.get("leaving").frequencyHz(16)).isNaN();
    }

    @Test
    void theNoiseOfABandHasItsStatedDensity() {
        Reception band = complex(SimulatedBand.noise().with("a", 39.03, SimulatedSignal.tone(100)), 10);
        // 39.03 dB-Hz in 8 kHz is as strong as all the noise.
        assertThat(band.powerDb() - band.carrierDb(band.track(), 1)).isCloseTo(3.01, within(0.1));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4})
    void pskHasUnitPowerAndACarrierOnlyAtItsOrder(int order) {
        Reception psk = complex(SimulatedSignal.doppler(0, 300, 10).with(Modulation.psk(order, 1200)), 10);

        assertThat(psk.powerDb()).isCloseTo(0, within(0.05));
        assertThat(psk.carrierDb(psk.track(), order / 2)).isLessThan(-30);
        assertThat(psk.carrierDb(psk.track(), order)).isGreaterThan(-4);
        assertThat(IntStream.range(0, psk.re.length))
                .allMatch(n -> Math.hypot(psk.re[n], psk.im[n]) <= PskModulator.PEAK);
    }

    @Test
    void morseBeginsWithAVAtItsSpeed() {
        Reception morse = complex(SimulatedSignal.tone(0).with(Modulation.morse(12)), 2);
        String dots = IntStream.range(0, 13)
                .map(dot -> (int) ((dot + 0.5) * RATE / 10))
                .mapToObj(n -> Long.toString(Math.round(Math.hypot(morse.re[n], morse.im[n]))))
                .collect(Collectors.joining());
        assertThat(dots).isEqualTo("1010101110001");
    }

    @Test
    void harmonicsFollowTheFundamental() {
        Reception mains = complex(SimulatedSignal.drift(50, 0.5, 1).with(Modulation.harmonics(-30, -10)), 10);
        assertThat(mains.lineDb(mains.track(), 1, 1)).isCloseTo(0, within(0.05));
        assertThat(mains.lineDb(mains.track(), 1, 2)).isCloseTo(-30, within(0.5));
        assertThat(mains.lineDb(mains.track(), 1, 3)).isCloseTo(-10, within(0.05));
    }

    @ParameterizedTest
    @CsvSource({"1, 0.02010", "10, 0.00894", "40, 0.01304"})
    void anOscillatorHasItsStatedAllanDeviation(int tau, double adevHz) {
        TrueTrack track = complex(SimulatedSignal.oscillator(0, 0.02, 10), 0).track();
        double[] meansHz = IntStream.range(0, 1000)
                .mapToDouble(k -> IntStream.range(k * tau * 20, (k + 1) * tau * 20)
                        .mapToDouble(step -> track.frequencyHz(step / 20.0) - CENTER)
                        .average()
                        .orElseThrow())
                .toArray();
        double variance = IntStream.range(1, meansHz.length)
                .mapToDouble(k -> Math.pow(meansHz[k] - meansHz[k - 1], 2) / 2)
                .average()
                .orElseThrow();
        assertThat(Math.sqrt(variance) / adevHz).isCloseTo(1, within(0.08));
    }

    private static Reception complex(Scene scene, int seconds) {
        return new Reception(scene, new Receiver(RATE, CENTER, SampleFormat.CF64_LE, 777), seconds);
    }

    private static final class Reception {
        final SimulatedChannel channel;
        final double[] re;
        final double[] im;

        Reception(Scene scene, Receiver receiver, int seconds) {
            channel = new SimulatedChannel("a", scene, receiver, 1, 0);
            re = new double[seconds * RATE];
            im = new double[re.length];
            double[] blockRe = new double[receiver.blockSamples()];
            double[] blockIm = new double[blockRe.length];
            while (channel.nextSample() < re.length) {
                Block block = channel.next(re.length);
                block.format().unpack(block.bytes(), 0, block.sampleCount(), blockRe, blockIm);
                System.arraycopy(blockRe, 0, re, (int) block.firstSample(), block.sampleCount());
                System.arraycopy(blockIm, 0, im, (int) block.firstSample(), block.sampleCount());
            }
        }

        TrueTrack track() {
            return channel.truth().get(0);
        }

        double powerDb() {
            return 10
                    * Math.log10(IntStream.range(0, re.length)
                            .mapToDouble(n -> re[n] * re[n] + im[n] * im[n])
                            .average()
                            .orElseThrow());
        }

        double shareOnAir(TrueTrack track) {
            return IntStream.range(0, re.length)
                    .mapToDouble(n -> Double.isNaN(track.frequencyHz((double) n / RATE)) ? 0 : 1)
                    .average()
                    .orElseThrow();
        }

        double carrierDb(TrueTrack track, int power) {
            return lineDb(track, power, power);
        }

        /** Of the samples raised to a power, at a multiple of the true frequency, while the signal is on the air. */
        double lineDb(TrueTrack track, int power, int multiple) {
            double sumRe = 0;
            double sumIm = 0;
            double cycles = 0;
            int count = 0;
            for (int n = 0; n < re.length; n++) {
                double hertz = track.frequencyHz((n + 0.5) / RATE) - CENTER;
                if (!Double.isNaN(hertz)) {
                    double radians = power * Math.atan2(im[n], re[n]) - 2 * Math.PI * multiple * cycles;
                    double magnitude = Math.pow(re[n] * re[n] + im[n] * im[n], power / 2.0);
                    sumRe += magnitude * Math.cos(radians);
                    sumIm += magnitude * Math.sin(radians);
                    cycles = (cycles + hertz / RATE) % 1;
                    count++;
                }
            }
            return 20 * Math.log10(Math.hypot(sumRe, sumIm) / count);
        }
    }
}
