package io.freqtrack.dsp.ddc;

import static io.freqtrack.dsp.ddc.DecimatorDesign.INTERVALS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.dsp.Waveform;
import io.freqtrack.dsp.math.Fft;
import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecimatorTest {
    static IntStream factors() {
        return IntStream.concat(IntStream.rangeClosed(2, 20), IntStream.of(63, 64, 68, 120, 256, 997, 65_521));
    }

    @ParameterizedTest
    @MethodSource("factors")
    void isFlatToAQuarterOfTheOutputRateAndRejectsWhatWouldAlias(int factor) {
        double[] taps = DecimatorByFour.suits(factor) ? quarteredTaps(factor) : taps(factor);
        int size = Integer.highestOneBit(taps.length) * (factor < 10_000 ? 32 : 4);
        double[] power = new double[size];
        Fft.of(size).addPower(Arrays.copyOf(taps, size), new double[size], power);
        double ripple = 0;
        double intoOutput = 0;
        double intoPassband = 0;
        for (int bin = 0; bin <= size / 2; bin++) {
            double cycles = (double) bin / size * factor;
            double gain = Math.sqrt(power[bin]);
            if (cycles <= DecimatorDesign.PASS_CYCLES) {
                ripple = Math.max(ripple, Math.abs(gain - 1));
            } else if (cycles >= DecimatorDesign.STOP_CYCLES) {
                intoOutput = Math.max(intoOutput, gain);
                intoPassband = Math.max(intoPassband, Math.abs(cycles - Math.rint(cycles)) <= 0.25 ? gain : 0);
            }
        }
        assertThat(20 * Math.log10(1 + ripple)).isLessThan(0.02);
        assertThat(20 * Math.log10(intoOutput)).isLessThan(-63);
        assertThat(20 * Math.log10(intoPassband)).isLessThan(-70);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5, 63, 64, 257, 997, 65_536})
    void equalsAPlainConvolutionWithSymmetricTaps(int factor) {
        double[] taps = taps(factor);
        Waveform input =
                new Waveform((INTERVALS + 2) * factor).tone(1, 0.1 / factor).noise(0, factor);
        double[] re = input.signal.re.clone();
        double[] im = input.signal.im.clone();

        int count = new Decimator(factor).process(re, im, 0, re.length, 0);

        assertThat(count).isEqualTo(INTERVALS + 2);
        for (int k = 0; k < count; k++) {
            double expectedRe = 0;
            double expectedIm = 0;
            int last = (k + 1) * factor - 1;
            for (int i = 0; i < taps.length && i <= last; i++) {
                expectedRe += taps[taps.length - 1 - i] * input.signal.re[last - i];
                expectedIm += taps[taps.length - 1 - i] * input.signal.im[last - i];
            }
            // The sums of an interval cancel to about a thousandth of their size.
            assertThat(re[k]).isCloseTo(expectedRe, within(1e-11));
            assertThat(im[k]).isCloseTo(expectedIm, within(1e-11));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7, 64})
    void knowsHowAMixersStepsShowAtItsOutput(int factor) {
        // A mixer that advances by 1 during the first interval, and then stands.
        double[] phase = new double[(INTERVALS + 1) * factor];
        for (int n = 0; n < phase.length; n++) {
            phase[n] = Math.min(1, (double) n / factor);
        }
        new Decimator(factor).process(phase, new double[phase.length], 0, phase.length, 0);

        double[] weights = DecimatorDesign.of(factor).phaseStepWeights();

        for (int k = 0; k <= INTERVALS; k++) {
            assertThat(weights[k]).isCloseTo(phase[k] - (k == 0 ? 0 : phase[k - 1]), within(1e-12));
        }
    }

    /** Measured: an impulse at each place of an interval gives every D-th tap. */
    private static double[] quarteredTaps(int factor) {
        double[] taps = new double[(INTERVALS + 1) * factor];
        for (int age = 0; age < factor; age++) {
            double[] re = new double[taps.length];
            double[] im = new double[taps.length];
            re[factor - 1 - age] = 1 / DecimatorByFour.GAIN;
            int count = new DecimatorByFour().process(re, im, re.length, 0);
            count = new Decimator(factor / DecimatorByFour.FACTOR).process(re, im, 0, count, 0);
            for (int k = 0; k < count; k++) {
                taps[k * factor + age] = re[k];
            }
        }
        return taps;
    }

    private static double[] taps(int factor) {
        return IntStream.range(0, INTERVALS * factor)
                .mapToDouble(DecimatorDesign.of(factor)::tap)
                .toArray();
    }

    /** Long runs go in batches or in lanes, and single samples do not. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 10, 31, 64, 257, 258, 259})
    void cutsAndRestoresChangeNoBit(int factor) {
        Waveform input = new Waveform(150 * factor + 1).noise(0, factor);
        double[] wholeRe = input.signal.re.clone();
        double[] wholeIm = input.signal.im.clone();
        int count = new Decimator(factor).process(wholeRe, wholeIm, 0, wholeRe.length, 0);

        SplittableRandom random = new SplittableRandom(factor);
        double[] re = input.signal.re;
        double[] im = input.signal.im;
        Decimator decimator = new Decimator(factor);
        for (int from = 0, written = 0; from < re.length; ) {
            int to = Math.min(re.length, from + 1 + random.nextInt(random.nextInt(9) > 0 ? 6 : 25 * factor));
            written = decimator.process(re, im, from, to, written);
            from = to;
            StateWriter state = new StateWriter();
            decimator.save(state);
            decimator = new Decimator(factor);
            decimator.restore(new StateReader(state.toByteArray()));
        }

        assertThat(Arrays.copyOf(re, count)).isEqualTo(Arrays.copyOf(wholeRe, count));
        assertThat(Arrays.copyOf(im, count)).isEqualTo(Arrays.copyOf(wholeIm, count));
    }

    @ParameterizedTest
    @CsvSource({"64, 0", "64, 1", "64, 30", "64, 63", "257, 2", "257, 128", "997, 995", "65536, 7", "65536, 60001"})
    void lanesTakeOverTheSumsOfTheFirstFormat(int factor, int taken) {
        Waveform input = new Waveform(INTERVALS * factor).tone(1, 0.1 / factor).noise(-10, factor);
        double[] re = input.signal.re;
        double[] im = input.signal.im;
        StateWriter state = new StateWriter().putInt(taken);
        for (double[] part : List.of(re, im)) {
            double[] sums = new double[DecimatorDesign.SUMS];
            for (int i = 0; i < taken; i++) {
                sums[0] += part[i];
                Arrays.parallelPrefix(sums, Double::sum);
            }
            state.putDoubles(sums);
        }
        byte[] saved =
                state.putDoubles(new double[2 * Decimator.PARTIAL_OUTPUTS]).toByteArray();
        Decimator restored = new Decimator(factor);
        restored.restore(new StateReader(saved, 0, saved.length, StateFormat.FIRST));
        double[] wholeRe = re.clone();
        double[] wholeIm = im.clone();

        new Decimator(factor).process(wholeRe, wholeIm, 0, re.length, 0);
        int count = restored.process(re, im, taken, re.length, 0);

        assertThat(count).isEqualTo(INTERVALS);
        assertThat(Arrays.copyOf(re, count)).containsExactly(Arrays.copyOf(wholeRe, count), within(1e-12));
        assertThat(Arrays.copyOf(im, count)).containsExactly(Arrays.copyOf(wholeIm, count), within(1e-12));
    }
}
