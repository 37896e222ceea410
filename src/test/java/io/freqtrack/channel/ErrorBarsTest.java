package io.freqtrack.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.freqtrack.channel.data.Window;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.NamedEstimator;
import io.freqtrack.dsp.TestSignal;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ErrorBarsTest {
    private static final int COUNT = 96_000;

    @ParameterizedTest
    @ValueSource(doubles = {15, 20, 30, 40})
    void predictAllKindsWithinATenth(double snrDb) {
        List<Window> windows = windows(TestSignal.tone(COUNT, 0.1).noisy(snrDb, 1), 0.1, 25, 1);

        assertThat(windows).hasSize(22).allSatisfy(window -> {
            assertThat(window.snrDb()).isCloseTo(snrDb, within(0.1));
            assertThat(window.expectedRmseHz()).as(window.estimator()).isCloseTo(window.rmseHz(), withinPercentage(10));
        });
    }

    /** Below the threshold, near the Nyquist frequency, and in the coloured noise behind a decimator. */
    @ParameterizedTest
    @CsvSource({
        "0.1, 25, 1",
        "0.3, 25, 1",
        "0.4, 25, 1",
        "0.48, 25, 1",
        "0.1, 4, 1",
        "0.1, 200, 1",
        "0, 25, 4",
        "0.05, 25, 4"
    })
    void areNullOrRightAtAnyRatio(double cycles, int length, int decimate) {
        int stated = 0;
        int withheld = 0;
        for (int snrDb = -9; snrDb <= 27; snrDb += 2) {
            TestSignal signal = TestSignal.tone(COUNT, cycles).noisy(snrDb, snrDb);
            for (Window window : windows(signal, cycles, length, decimate)) {
                if (window.expectedRmseHz() == null) {
                    withheld++;
                } else {
                    stated++;
                    assertThat(window.expectedRmseHz())
                            .as("%s at %d dB", window.estimator(), snrDb)
                            .isCloseTo(window.rmseHz(), withinPercentage(15));
                }
            }
        }
        assertThat(stated).isGreaterThan(100);
        assertThat(withheld).isGreaterThan(40);
    }

    @Test
    void areNullWhereTheMagnitudeIsNotThatOfOneSteadySignal() {
        TestSignal withSpike = TestSignal.tone(COUNT, 0.02).noisy(30, 1);
        for (int n = 0; n < COUNT; n++) {
            withSpike.re[n] += 0.2;
        }
        for (TestSignal signal : List.of(
                new TestSignal(COUNT).noisy(0, 1),
                TestSignal.tone(COUNT, 0.02)
                        .scaled(n -> 1 + 0.2 * Math.sin(n / 500))
                        .noisy(30, 1),
                withSpike)) {
            assertThat(windows(signal, 0.02, 25, 1)).hasSize(22).allSatisfy(window -> {
                assertThat(window.snrDb()).isNull();
                assertThat(window.expectedRmseHz()).isNull();
            });
        }
    }

    private static List<Window> windows(TestSignal signal, double cycles, int length, int decimate) {
        List<NamedEstimator> all = TestSignal.allKinds(length).stream()
                .map(spec -> NamedEstimator.of(spec.withEvery(5)))
                .toList();
        FrontEndSpec frontEnd = new FrontEndSpec(false, false, 0, false, decimate, null);
        return Feed.run(new ChannelSettings(frontEnd, all, cycles * 48_000, 2000, 4), new Feed(signal).blocks(8192))
                .windows;
    }
}
