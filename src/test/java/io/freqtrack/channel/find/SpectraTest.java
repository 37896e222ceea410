package io.freqtrack.channel.find;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.channel.data.Spectrum;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.SignalSettings;
import io.freqtrack.channel.settings.SpectrumSettings;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import io.freqtrack.simulation.Receiver;
import io.freqtrack.simulation.SimulatedSignal;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpectraTest {
    @ParameterizedTest
    @CsvSource({
        "48000, cf32_le, -12345, 2048",
        "48000, rf32_le, 1000, 2048",
        "1000000, cf32_le, 333333, 2048",
        "400, rf32_le, 50, 64"
    })
    void aCarrierShowsItsOwnPowerAtItsFrequency(double rateHz, String format, double hz, int levels) {
        Receiver receiver = new Receiver(rateHz, 7e6, SampleFormat.parse(format), 1000);

        FindRun run =
                withoutFind(FrontEndSpec.NONE).play(SimulatedSignal.tone(hz).withSnrDb(20), receiver, 1);

        assertThat(run.spectra)
                .extracting(Spectrum::startNanos)
                .containsExactly(FindRun.START_NANOS, FindRun.START_NANOS + 500_000_000);
        assertThat(run.spectra).allSatisfy(spectrum -> {
            assertThat(spectrum.channel()).isEqualTo("c");
            assertThat(spectrum.endNanos() - spectrum.startNanos()).isEqualTo(500_000_000);
            assertThat(spectrum.levelsDb()).hasSize(levels);
            assertThat(spectrum.lowestHz() + peakOf(spectrum) * spectrum.stepHz())
                    .isCloseTo(7e6 + hz, within(spectrum.stepHz() / 2));
            // Between two bins, a Hann window loses 1.4 dB.
            assertThat(spectrum.levelsDb()[peakOf(spectrum)]).isBetween(-1.6f, 0.2f);
        });
    }

    @Test
    void noiseShowsItsDensityTimesTheResolution() {
        Spectrum spectrum = new Air(4096, 0.5, 1)
                .into(withoutFind(FrontEndSpec.NONE))
                .spectra
                .get(0);

        double mean = IntStream.range(0, 2048)
                .mapToDouble(i -> Math.pow(10, spectrum.levelsDb()[i] / 10.0))
                .average()
                .orElseThrow();
        assertThat(mean / spectrum.resolutionHz() / Air.NOISE_DENSITY).isCloseTo(1, within(0.1));
    }

    @Test
    void theRulesCorrectionsApply() {
        Air air = new Air(48_000, 0.5, 1).tone(70, 0).tone(50, 6000);

        Spectrum spectrum = air.into(
                        withoutFind(FrontEndSpec.NONE.withSwapIq(true).withRemoveDc(true)))
                .spectra
                .get(0);

        assertThat(spectrum.lowestHz() + peakOf(spectrum) * spectrum.stepHz())
                .isCloseTo(-6000, within(spectrum.stepHz()));
    }

    @Test
    void aSpanThatAGapTakesWholeHasNone() {
        Air air = new Air(48_000, 1.5, 1);
        FindRun run = withoutFind(FrontEndSpec.NONE);

        run.accept(air.block(0, 12_000));
        run.accept(air.block(60_000, 72_000));

        assertThat(run.spectra)
                .extracting(spectrum -> (spectrum.startNanos() - FindRun.START_NANOS) / 1_000_000)
                .containsExactly(0L, 1250L);
    }

    @Test
    void aBlockOfTooManySpansIsRefused() {
        Air air = new Air(128, 0.5 * (Limits.WINDOWS_PER_BLOCK + 1), 1);
        FindRun run = withoutFind(FrontEndSpec.NONE);

        run.accept(air.block(0, air.re.length));

        assertThat(run.spectra).isEmpty();
        assertThat(run.deadLetters).anyMatch(letter -> letter.startsWith("c/spectrum: one block spans"));
    }

    private static FindRun withoutFind(FrontEndSpec corrections) {
        SignalSettings any = SignalSettings.DEFAULT.withName("any").withFrontEnd(FrontEndSpec.NONE.withDecimate(64));
        return new FindRun(new ChannelSettings(List.of(any), 0, null, new SpectrumSettings(corrections, 500)));
    }

    private static int peakOf(Spectrum spectrum) {
        return IntStream.range(0, spectrum.levelsDb().length)
                .boxed()
                .max(Comparator.comparing(i -> spectrum.levelsDb()[i]))
                .orElseThrow();
    }
}
