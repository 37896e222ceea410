package io.freqtrack.job.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class QuietClockTest {
    private final QuietClock clock = new QuietClock(Duration.ofSeconds(5));

    @Test
    void countsNothingBeforeTheFirstWatermark() {
        assertThat(clock.countedSince(0)).isZero();
        clock.advance(1_000_000);
        assertThat(clock.countedSince(0)).isZero();
    }

    @Test
    void countsStepsOfUpToTwoSeconds() {
        for (long watermark : new long[] {0, 2000, 4001, 4251, 9000, 20_000, 20_100}) {
            clock.advance(watermark);
        }

        assertThat(clock.countedSince(0)).isEqualTo(2000 + 250 + 100);
        assertThat(clock.countedSince(1500)).isEqualTo(500 + 250 + 100);
        assertThat(clock.countedSince(5000)).isEqualTo(100);
        assertThat(clock.countedSince(30_000)).isZero();
    }

    @Test
    void aLongBacklogDoesNotPushOutWhatWasCounted() {
        clock.advance(0);
        clock.advance(1000);
        for (int step = 1; step <= 5000; step++) {
            clock.advance(step * 10_000L);
        }

        assertThat(clock.countedSince(0)).isEqualTo(1000);
    }
}
