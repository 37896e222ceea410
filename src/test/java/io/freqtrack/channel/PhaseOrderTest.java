package io.freqtrack.channel;

import static io.freqtrack.channel.Reception.RATE_HZ;
import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.Modulated;
import io.freqtrack.dsp.Smoother;
import io.freqtrack.dsp.Waveform;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhaseOrderTest {
    private static final int LENGTH = 3 * (int) RATE_HZ;

    private static FrontEndSpec frontEnd(boolean automatic, int order, int decimate) {
        return (automatic ? Reception.auto(decimate) : Reception.tuned(5000, decimate)).withPhaseOrder(order);
    }

    @ParameterizedTest
    @CsvSource({
        "false, 2, 400, 32, 10, 0, false, 0.02",
        "true, 2, 400, 32, 10, 0, false, 0.02",
        "true, 2, 1200, 16, -12, -155, false, 0.3",
        "true, 2, 1200, 16, 0, 155, true, 0.1",
        "true, 2, 100, 128, -5, 5, false, 0.1",
        "false, 4, 1200, 16, 0, 20, false, 0.1",
        "true, 4, 9600, 2, 3, -155, false, 0.1"
    })
    void theCarrierOfPskIsFollowedAtItsTrueFrequency(
            boolean automatic,
            int order,
            int baud,
            int decimate,
            double snrDb,
            double hzPerSecond,
            boolean real,
            double rmseHz) {
        Waveform input = Modulated.psk(
                        LENGTH, order, (int) RATE_HZ / baud, n -> n / RATE_HZ * (5020 + hzPerSecond * n / RATE_HZ / 2))
                .noise(snrDb, 1);
        EstimatorSpec halfASecond = EstimatorSpec.of(Smoother.CIC, Domain.UNWRAPPED, 24_000 / decimate);
        Reception reception = new Reception(frontEnd(automatic, order, decimate), halfASecond);

        (real ? reception.real() : reception).take(input);

        assertThat(reception.out.starts()).containsExactly("start 0");
        assertThat((double) reception.settled().size() * decimate / LENGTH).isGreaterThan(0.65);
        assertThat(reception.rmseHz(n -> 5020 + hzPerSecond * n / RATE_HZ)).isLessThan(rmseHz);
    }

    @ParameterizedTest
    @CsvSource({"false, 2", "true, 2", "true, 4"})
    void noiseGivesNoEstimates(boolean automatic, int order) {
        Reception reception =
                new Reception(frontEnd(automatic, order, 8), Reception.KAY_31).take(new Waveform(LENGTH).noise(0, 2));

        assertThat(reception.out.starts()).isEmpty();
    }
}
