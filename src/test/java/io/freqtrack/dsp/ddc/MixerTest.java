package io.freqtrack.dsp.ddc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.dsp.math.Chunk;
import io.freqtrack.dsp.math.Phasor;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MixerTest {
    @Test
    void aPhasorMatchesTheLibrarysSineAndCosine() {
        Phasor phasor = new Phasor();
        double worst = 0;
        for (long phase : new SplittableRandom(1).longs(20_000).toArray()) {
            double radians = phase * 0x1p-63 * Math.PI;
            phasor.set(phase);
            worst = Math.max(worst, Math.hypot(phasor.cos - Math.cos(radians), phasor.sin - Math.sin(radians)));
        }
        assertThat(worst).isLessThan(2e-15);
    }

    @ParameterizedTest
    @CsvSource({"1000, 48000", "-1199999, 2400000", "24000, 48000", "1, 3"})
    void thePhaseIsRightAfterATrillionSamples(long hz, long rate) {
        long first = 1_000_000_000_123L;
        double[] re = new double[Chunk.SIZE];
        double[] im = new double[Chunk.SIZE];
        Arrays.fill(re, 1);

        Mixer.mix(Mixer.stepOf((double) hz, (double) rate), first, re, im, re.length);

        for (int i = 0; i < re.length; i++) {
            double exact = -2 * Math.PI * ((first + i) % rate * hz % rate) / rate;
            // The step is rounded by up to 2^-65 turn, which is 1.7e-7 radian over all these samples.
            assertThat(re[i]).isCloseTo(Math.cos(exact), within(2e-7));
            assertThat(im[i]).isCloseTo(Math.sin(exact), within(2e-7));
        }
    }
}
