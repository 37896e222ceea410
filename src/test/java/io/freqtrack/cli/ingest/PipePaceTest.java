package io.freqtrack.cli.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.cli.ingest.PipePace.Writer;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PipePaceTest {
    private final PipePace pace = new PipePace(false);

    @ParameterizedTest
    @CsvSource({"1.0001, 60, RECEIVER", "1, 1, UNKNOWN", "100, 1, FILE", "0.5, 60, UNKNOWN", "1.5, 60, UNKNOWN"})
    void thePaceTellsTheWriter(double speed, int seconds, Writer writer) {
        play(seconds, clock -> speed * clock);

        assertThat(pace.writer()).isEqualTo(writer);
    }

    @Test
    void theUsersWordBeatsThePace() {
        PipePace live = new PipePace(true);
        live.arrived(0, 0);
        live.arrived(100, 1);

        assertThat(live.writer()).isEqualTo(Writer.RECEIVER);
    }

    @Test
    void samplesThatAReceiverDropsAreReportedOnce() {
        List<Double> lags = play(600, clock -> clock < 30 ? clock : Math.max(30, clock - 3));

        assertThat(lags).singleElement().satisfies(lag -> assertThat(lag).isCloseTo(3, within(1e-6)));
    }

    @Test
    void aReceiverThatCatchesUpHasLostNothing() {
        assertThat(play(600, clock -> clock > 30 && clock < 34 ? 30 : clock)).isEmpty();
    }

    @Test
    void aSlowCrystalIsNoLoss() {
        assertThat(play(86_400, clock -> clock * (1 - 100e-6))).isEmpty();
    }

    @Test
    void aFileThatIsSlowToUnpackIsNoLoss() {
        assertThat(play(600, clock -> clock / 2)).isEmpty();
    }

    /** Ten blocks a second; returns the lags that were reported. */
    private List<Double> play(int seconds, DoubleUnaryOperator streamSeconds) {
        return IntStream.rangeClosed(0, 10 * seconds)
                .mapToObj(tick -> pace.arrived(streamSeconds.applyAsDouble(tick / 10.0), 1000 + tick / 10.0))
                .filter(lag -> lag > 0)
                .toList();
    }
}
