package io.freqtrack.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class TrackEnvelopeTest {
    private final TrackEnvelope envelope = new TrackEnvelope();

    @Test
    void aShortTrackKeepsEveryPointAndBreak() {
        envelope.add(-1.5, 7);
        envelope.add(-0.5, 8);
        envelope.lift();
        envelope.add(1e15, 9);

        Curve curve = envelope.curve(0.5);

        assertThat(curve.x()).containsExactly(-3, -3, -1, -1, 2e15, 2e15, 2e15);
        assertThat(Arrays.toString(curve.y())).isEqualTo("[7.0, 7.0, 8.0, 8.0, NaN, 9.0, 9.0]");
    }

    @Test
    void aLongTrackIsBoundedAndKeepsItsSpikesInPlace() {
        for (int n = 0; n < 1_000_000; n++) {
            if (n == 400_000) {
                envelope.lift();
                n += 100_000;
            }
            envelope.add(n, n == 123 ? 5 : n == 876_543 ? -5 : Math.sin(n));
        }

        Curve curve = envelope.curve(1);
        var y = Arrays.stream(curve.y()).boxed().toList();

        assertThat(y).hasSizeBetween(TrackEnvelope.MAX_COLUMNS / 2, 2 * TrackEnvelope.MAX_COLUMNS + 1);
        assertThat(curve.x()).isSorted();
        assertThat(curve.x()[y.indexOf(5.0)]).isEqualTo(123);
        assertThat(curve.x()[y.indexOf(-5.0)]).isEqualTo(876_543);
        assertThat(curve.x()[y.indexOf(Double.NaN)]).isBetween(500_000.0, 501_000.0);
    }
}
