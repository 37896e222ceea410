package io.freqtrack.watch.history;

import static io.freqtrack.channel.data.StartCause.GAP;
import static io.freqtrack.channel.data.StartCause.RESTART;
import static io.freqtrack.channel.data.StartCause.START;
import static io.freqtrack.watch.Records.CENTER_HZ;
import static io.freqtrack.watch.Records.nanosAt;
import static io.freqtrack.watch.Records.timed;
import static io.freqtrack.watch.Records.track;
import static io.freqtrack.watch.history.Points.AFTER_GAP;
import static io.freqtrack.watch.history.Points.UNSETTLED;
import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.watch.view.Views;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrackHistoryTest {
    private final SplittableRandom random = new SplittableRandom(1);
    private final TrackHistory history = new TrackHistory();

    private double[] noise(int count) {
        return random.doubles(count, -1, 1).toArray();
    }

    private Views.Trace all(int buckets) {
        return history.view(history.rangeOfNewest(Integer.MAX_VALUE), buckets, CENTER_HZ);
    }

    @Test
    void aShortTrackIsShownAsItIs() {
        history.add(track(0, nanosAt(0), START, 2, 0.001, 0.002, 0.003));
        history.add(track(3, nanosAt(3), null, 0, 0.004));
        history.add(track(10, nanosAt(10), GAP, 1, 0.005));

        Views.Trace trace = all(100);

        assertThat(trace.seconds()).containsExactly(0, 0.001, 0.002, 0.003, 0.010);
        assertThat(trace.offsetsHz()).containsExactly(0.001, 0.002, 0.003, 0.004, 0.005);
        assertThat(trace.flags()).containsExactly(AFTER_GAP | UNSETTLED, UNSETTLED, 0, 0, AFTER_GAP | UNSETTLED);
        assertThat(trace.moreHeld() || trace.heldThinned()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {TrackHistory.LEAST_CAPACITY, 1024, 1 << 19})
    void spikesGapsAndUnsettledEstimatesSurviveThinning(int capacity) {
        history.limitTo(capacity);
        double[] before = noise(100_000);
        before[31_337] = 50;
        before[31_338] = -60;
        double[] after = noise(200_000);
        after[3] = 900;
        after[12] = 70;
        history.add(track(0, nanosAt(0), START, 0, before));
        history.add(track(100_005, nanosAt(100_005), GAP, 10, after));

        Views.Trace trace = all(20);

        assertThat(history.room()).isLessThanOrEqualTo(capacity);
        assertThat(trace.seconds()).isSorted().hasSizeLessThan(70).endsWith(300.004);
        assertThat(trace.heldThinned()).isEqualTo(capacity < 300_000);
        assertThat(trace.offsetsHz()).contains(70);
        assertThat(trace.seconds()[indexOf(trace, -60)]).isEqualTo(31.338);
        assertThat(trace.flags()[indexOf(trace, 900)] & UNSETTLED).isEqualTo(UNSETTLED);
        int afterGap = Arrays.binarySearch(trace.seconds(), 100.005);
        assertThat(trace.seconds()[afterGap - 1]).isEqualTo(99.999);
        assertThat(IntStream.range(1, trace.flags().length).filter(i -> (trace.flags()[i] & AFTER_GAP) != 0))
                .containsExactly(afterGap);
    }

    private static int indexOf(Views.Trace trace, double offsetHz) {
        return Arrays.stream(trace.offsetsHz()).boxed().toList().indexOf(offsetHz);
    }

    @Test
    void noLineCrossesAGapEvenWhereGapsOutnumberBuckets() {
        history.limitTo(256);
        for (long burst = 0; burst < 5000; burst++) {
            history.add(track(burst * 10, nanosAt(burst * 10), GAP, 1, noise(5)));
        }

        Views.Trace trace = all(10);

        assertThat(trace.seconds()).hasSizeBetween(10, 10 * Thinning.MOST_PER_BUCKET);
        for (int i = 1; i < trace.seconds().length; i++) {
            boolean sameBurst =
                    Math.round(trace.seconds()[i] * 1000) / 10 == Math.round(trace.seconds()[i - 1] * 1000) / 10;
            assertThat((trace.flags()[i] & AFTER_GAP) == 0).isEqualTo(sameBurst);
        }
    }

    @Test
    void zoomingInShowsEveryEstimateThatIsHeld() {
        history.limitTo(1 << 14);
        double[] offsetsHz = noise(100_000);
        history.add(track(0, nanosAt(0), START, 0, offsetsHz));

        Views.Trace zoomed = history.view(new TimeRange(nanosAt(95_000), nanosAt(95_099)), 100, CENTER_HZ);

        assertThat(all(100).moreHeld()).isTrue();
        assertThat(zoomed.offsetsHz()).containsExactly(Arrays.copyOfRange(offsetsHz, 94_999, 95_101));
        assertThat(zoomed.moreHeld() || zoomed.heldThinned()).isFalse();
    }

    @Test
    void theRecentPastKeepsItsDetailBesideAMuchLongerOne() {
        history.limitTo(4096);
        history.add(track(0, nanosAt(0), START, 0, noise(2_000_000)));

        Views.Trace beforeLast = history.view(new TimeRange(nanosAt(1_980_000), nanosAt(1_990_000)), 1000, CENTER_HZ);

        // Buckets of one width would leave these ten seconds 4 points.
        assertThat(beforeLast.seconds()).hasSizeGreaterThan(40);
    }

    @Test
    void jitterNeitherLosesEstimatesNorBreaksTheLine() {
        history.add(track(0, nanosAt(0), START, 0, 1, 2, 3, 4));
        history.add(track(4, nanosAt(2), null, 0, 5, 6, 7, 8));
        history.add(track(8, nanosAt(-100), null, 0, 9));
        history.add(track(9, nanosAt(300), null, 0, 10));

        Views.Trace trace = all(100);

        assertThat(trace.offsetsHz()).containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
        assertThat(trace.seconds()).isSorted();
        assertThat(trace.flags()).containsOnlyOnce(AFTER_GAP);
        assertThat(history.rewinds()).isZero();
    }

    @Test
    void recordsThatWereNotReadAndStepsOfTheClockBreakTheLine() {
        history.add(track(0, nanosAt(0), START, 0, 1));
        history.add(track(5, nanosAt(5), null, 0, 2, Double.NaN, 3));
        history.add(track(8, nanosAt(5000), null, 0, 4));

        assertThat(all(100).flags()).containsExactly(AFTER_GAP, AFTER_GAP, AFTER_GAP, AFTER_GAP);
    }

    @Test
    void whenTimeGoesBackNewerEstimatesReplaceOlder() {
        history.add(track(0, nanosAt(0), START, 0, 1, 2, 3, 4));
        history.add(track(0, nanosAt(2), RESTART, 0, 5));

        assertThat(all(100).offsetsHz()).containsExactly(1, 2, 5);
        assertThat(history.rewinds()).isEqualTo(1);
    }

    @Test
    void aNewCentreKeepsOlderEstimatesWhereTheyWere() {
        history.add(timed(nanosAt(0), 1e-3, CENTER_HZ - 1000, 1));
        history.add(timed(nanosAt(1), 1e-3, CENTER_HZ, 0.001));

        assertThat(all(100).offsetsHz()).containsExactly(-999, 0.001);
    }

    @Test
    void wildClocksLeaveItOrderedAndBounded() {
        history.limitTo(128);
        long[] starts = {Long.MIN_VALUE, -1, 0, nanosAt(0), Long.MAX_VALUE};
        for (int round = 0; round < 2000; round++) {
            long startNanos = random.nextBoolean() ? random.nextLong() : starts[random.nextInt(starts.length)];
            history.add(timed(startNanos, Math.pow(10, random.nextInt(-13, 9)), 0, noise(random.nextInt(1, 300))));

            double[] seconds = all(8).seconds();
            assertThat(seconds).isSorted().startsWith(0).hasSizeLessThanOrEqualTo(8 * Thinning.MOST_PER_BUCKET);
            assertThat(history.room()).isLessThanOrEqualTo(128);
        }
    }
}
