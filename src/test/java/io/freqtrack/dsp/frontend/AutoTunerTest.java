package io.freqtrack.dsp.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.dsp.Modulated;
import io.freqtrack.dsp.Waveform;
import io.freqtrack.dsp.frontend.Runs.Run;
import io.freqtrack.dsp.frontend.Runs.Sample;
import io.freqtrack.dsp.math.Chunk;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class AutoTunerTest {
    private static final int LENGTH = 40_000;
    private static final FrontEndSpec AUTO = FrontEndSpec.NONE.withAutoTune().withDecimate(16);

    private static Waveform psk(int order, double cycles) {
        return Modulated.psk(LENGTH, order, 40, n -> cycles * n).noise(0, 1);
    }

    static List<Arguments> everyWayToFollow() {
        Waveform keyed = new Waveform(LENGTH).chirp(1, 0.1, 1e-8);
        keyed.signal.scaled(n -> n % 4000 < 3500 ? 1 : 0);
        Waveform fsk = Modulated.fsk(LENGTH, n -> (int) (n * n / 1e5) % 2 == 0 ? 0.1 : 0.11);
        return List.of(
                Arguments.of("pauses", AUTO.withSquelchDb(-60.0), false, keyed.noise(15, 2)),
                Arguments.of(
                        "strong, then faint",
                        AUTO,
                        false,
                        new Waveform(2 * LENGTH)
                                .burst(0, LENGTH / 3, 10, -0.2)
                                .chirp(1, 0.1, 2e-6)
                                .noise(-16, 3)),
                Arguments.of("FSK", AUTO, false, fsk.noise(15, 2)),
                Arguments.of(
                        "faint",
                        AUTO,
                        false,
                        new Waveform(LENGTH).chirp(1, 0.1, 2e-6).noise(-16, 3)),
                Arguments.of(
                        "weak",
                        AUTO,
                        false,
                        new Waveform(LENGTH).chirp(1, 0.1, 1e-7).noise(-7, 3)),
                Arguments.of("BPSK", AUTO.withPhaseOrder(2), false, psk(2, -0.2)),
                Arguments.of(
                        "real QPSK", AUTO.withPhaseOrder(4), true, psk(4, 0.2).realPart()),
                Arguments.of(
                        "low BPSK", AUTO.withPhaseOrder(2), true, psk(2, 0.03).realPart()),
                Arguments.of(
                        "hum",
                        AUTO,
                        true,
                        new Waveform(2 * LENGTH).tone(1, 0.005).noise(20, 4).realPart()),
                Arguments.of(
                        "notch",
                        AUTO.withRemoveDc(true),
                        false,
                        new Waveform(LENGTH).chirp(1, -0.025, 1e-6).noise(20, 5)),
                Arguments.of(
                        "zoom",
                        AUTO.withDecimate(128).withBand(new Band(0.09, 0.11)),
                        false,
                        new Waveform(LENGTH).tone(1, 0.1).tone(5, 0.2).noise(0, 6)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("everyWayToFollow")
    void cuttingAndRestoringChangeNoBit(String name, FrontEndSpec spec, boolean real, Waveform input) {
        SplittableRandom random = new SplittableRandom(2);

        List<Run> whole = Runs.of(spec, real, input).all;

        assertThat(whole.stream().mapToInt(run -> run.samples().size()).sum())
                .as(name)
                .isGreaterThan(LENGTH / spec.decimate() / 2);
        assertThat(Runs.of(spec, real, input, () -> 1 + random.nextInt(1 << random.nextInt(10)), true).all)
                .isEqualTo(whole);
    }

    @Test
    void pskKeepsItsLevel() {
        Waveform input = Modulated.psk(LENGTH, 4, 400, n -> 0.1 * n);
        input.signal.scaled(n -> 0.1);

        List<Sample> samples = Runs.of(AUTO.withPhaseOrder(4).withSquelchDb(-25.0), false, input)
                .only()
                .samples();

        assertThat(samples.stream().mapToDouble(Sample::magnitude).average().orElseThrow())
                .isCloseTo(0.1, within(0.003));
    }

    private static LockReport report(Waveform input) {
        FrontEnd frontEnd = new FrontEnd(AUTO, 1, false);
        Runs.of(frontEnd, AUTO, false, input, () -> Chunk.SIZE, false);
        assertThat(frontEnd.lockReport().total()).isEqualTo(input.length());
        return frontEnd.lockReport();
    }

    @Test
    void theReportTellsWhereTheTimeWent() {
        LockReport report = report(new Waveform(5 * LENGTH)
                .burst(LENGTH, 2 * LENGTH, 1, 0.1)
                .burst(4 * LENGTH, 5 * LENGTH, 1, -0.1)
                .noise(10, 7));

        assertThat((double) report.locked() / report.total()).isCloseTo(0.38, within(0.03));
        assertThat(report.searching()).isCloseTo(LENGTH, within(5000L));
        assertThat(report.faded()).isCloseTo(2L * LENGTH, within(10_000L));
        assertThat(report.losses()).isOne();
        assertThat(report.changes()).isOne();
    }

    @Test
    void theReportTellsOfASignalWithoutACarrier() {
        LockReport report =
                report(Modulated.psk(2 * LENGTH, 2, 40, n -> 0.1 * n).noise(10, 8));

        assertThat((double) report.locked() / report.total()).isLessThan(0.05);
        assertThat(report.unsteady()).isGreaterThan(report.total() * 9 / 10);
    }

    @Test
    void aBandOutsideTheSamplesIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new FrontEnd(AUTO.withBand(new Band(437e6, 438e6)), 48_000, false))
                .withMessage("band must overlap -24000 to 24000 Hz for complex samples at 48000 S/s, got 437000000 to"
                        + " 438000000; give offsets from the centre");
    }
}
