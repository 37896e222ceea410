package io.freqtrack.watch.fleet;

import static io.freqtrack.watch.Records.CENTER_HZ;
import static io.freqtrack.watch.Records.ESTIMATOR;
import static io.freqtrack.watch.Records.nanosAt;
import static io.freqtrack.watch.Records.timed;
import static io.freqtrack.watch.Records.track;
import static io.freqtrack.watch.Records.window;
import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.watch.fleet.TableQuery.Column;
import io.freqtrack.watch.view.Views;
import io.freqtrack.wire.DeadLetter;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FleetTest {
    private static final TableQuery BY_NAME = new TableQuery("", Column.NAME, false, 1);

    private Fleet fleet = new Fleet(Fleet.Budget.DEFAULT);

    private List<String> names(String search, Column sort, boolean descending) {
        return fleet.table(new TableQuery(search, sort, descending, 1), 10_000).rows().stream()
                .map(Views.Row::name)
                .toList();
    }

    private Views.Estimator open(String channel) {
        return fleet.open(new ChartQuery(channel, null, Double.POSITIVE_INFINITY, null, 4000, 1))
                .estimators()
                .get(0);
    }

    @Test
    void searchesAndSortsWithAbsentFiguresLast() {
        fleet.add(window("beta", 0, 1.0), 3000);
        fleet.add(window("Gamma", 0, null), 1000);
        fleet.add(window("alpha", 0, 2.0), 2000);

        assertThat(names("", Column.NAME, false)).containsExactly("alpha", "beta", "Gamma");
        assertThat(names("", Column.NAME, true)).containsExactly("Gamma", "beta", "alpha");
        assertThat(names("", Column.RMSE, false)).containsExactly("beta", "alpha", "Gamma");
        assertThat(names("", Column.RMSE, true)).containsExactly("alpha", "beta", "Gamma");
        assertThat(names("", Column.SEEN, true)).containsExactly("Gamma", "alpha", "beta");
        assertThat(names("gAM", Column.NAME, false)).containsExactly("Gamma");
    }

    @Test
    void aPagePastTheEndIsTheLast() {
        IntStream.range(100, 220).forEach(i -> fleet.add(window("c" + i, 0, 1.0), 0));

        Views.Table table = fleet.table(new TableQuery("", Column.NAME, false, Integer.MAX_VALUE), 0);

        assertThat(List.of(table.page(), table.pages(), table.rows().size())).containsExactly(3, 3, 20);
        assertThat(table.rows().get(0).name()).isEqualTo("c200");
    }

    @Test
    void theNewestEstimateStandsInUntilAWindowCloses() {
        fleet.add(track("a", ESTIMATOR, 0, 5, 0.001), 0);

        assertThat(open("a").figures())
                .isEqualTo(new Views.Figures(10_000_000_000.001, null, null, null, 0, null, null));
    }

    @Test
    void aLaterRecordReplacesAPartialWindow() {
        fleet.add(window("a", ESTIMATOR, 0, 1.0, 100, false), 0);
        fleet.add(window("a", ESTIMATOR, 1, 2.0, 10, true), 0);
        assertThat(open("a").windows()).extracting(Views.WindowBar::partial).containsExactly(false, true);

        fleet.add(window("a", ESTIMATOR, 1, 3.0, 15, false), 0);

        assertThat(open("a").windows())
                .containsExactly(
                        new Views.WindowBar(0, 1, 1.0, 0.25, 0.5, false),
                        new Views.WindowBar(1, 2, 3.0, 0.25, 0.5, false));
        assertThat(open("a").figures()).isEqualTo(new Views.Figures(CENTER_HZ + 1, 3.0, 0.25, 20.0, 115, null, null));
    }

    @Test
    void aChartShowsThirtySecondsUnlessTheChannelIsSlow() {
        fleet.add(track("fast", ESTIMATOR, 0, new double[60_001]), 0);
        fleet.add(timed(nanosAt(0), 60, 0, new double[100]), 0);

        Views.Chart fast = fleet.open(new ChartQuery("fast", null, null, null, 100, 1));
        Views.Chart slow = fleet.open(new ChartQuery("a", null, null, null, 100, 1));

        assertThat(List.of(fast.fromNanos(), fast.toNanos()))
                .containsExactly("1800000030000000001", "1800000060000000001");
        assertThat(slow.estimators().get(0).trace().seconds()).endsWith(29 * 60);
    }

    @Test
    void moreChannelsMeanLessDetailButNotForAnOpenedOne() {
        fleet = new Fleet(new Fleet.Budget(1 << 20, 8192, 1024, 1024, 0));
        for (String channel : List.of("opened", "other")) {
            fleet.add(track(channel, ESTIMATOR, 0, new double[2000]), 0);
            IntStream.range(0, 100).forEach(second -> fleet.add(window(channel, second, 1.0), 0));
        }
        open("opened");

        IntStream.range(0, 62).forEach(i -> fleet.add(window("c" + i, 0, 1.0), 0));

        assertThat(open("opened").trace().seconds()).hasSize(2000);
        assertThat(open("opened").windowsDropped()).isFalse();
        assertThat(open("other").trace().seconds()).hasSizeLessThanOrEqualTo(8192 / 64);
        assertThat(open("other").trace().heldThinned()).isTrue();
        assertThat(open("other").windowsDropped()).isTrue();
    }

    @Test
    void theChannelThatWasSilentLongestMakesRoom() {
        fleet = new Fleet(new Fleet.Budget(30_000, 8192, 1024, 1024, 0));
        for (int i = 0; i < 1000; i++) {
            fleet.add(window("x".repeat(1000) + i, 0, 1.0), 0);
            fleet.add(window("busy", i, 1.0), 0);
        }

        Views.Table table = fleet.table(BY_NAME, 0);

        assertThat(table.channels()).isBetween(5, 15);
        assertThat(table.droppedChannels()).isEqualTo(1001 - table.channels());
        assertThat(open("busy").windows()).hasSizeGreaterThan(1);
        assertThat(names("999", Column.NAME, false)).hasSize(1);
        assertThat(fleet.open(new ChartQuery("x".repeat(1000) + 0, null, null, null, 100, 1)))
                .isNull();
    }

    @Test
    void recordsBeyondTheLimitsAreCountedAndNotHeld() {
        IntStream.rangeClosed(0, Limits.ESTIMATORS).forEach(i -> fleet.add(track("many", "e" + i, 0, 1), 0));
        fleet.add(track("x".repeat(Limits.OUTPUT_NAME_BYTES + 1), ESTIMATOR, 0, 1), 0);
        fleet.add(timed(0, Double.NaN, 0, 1), 0);
        fleet.add(timed(0, -1, 0, 1), 0);
        fleet.add(timed(0, 1, Double.POSITIVE_INFINITY, 1), 0);

        Views.Table table = fleet.table(BY_NAME, 0);

        assertThat(table.refusedRecords()).isEqualTo(5);
        assertThat(table.rows()).extracting(Views.Row::estimators).containsExactly(Limits.ESTIMATORS);
    }

    @Test
    void deadLettersAreBoundedAndAllCounted() {
        DeadLetterLog log = new DeadLetterLog();
        for (int i = 0; i < 1000; i++) {
            Origin origin = new Origin("in", 2, Long.MAX_VALUE);
            log.add(i, new DeadLetter(origin, null, "reason-" + i, "m".repeat(100_000), new byte[0]));
        }

        Views.DeadLetters view = log.view();

        assertThat(view.total()).isEqualTo(1000);
        assertThat(view.byReason()).hasSize(33).containsEntry("other", 968L);
        assertThat(view.newest()).hasSize(DeadLetterLog.NEWEST);
        assertThat(view.newest().get(0))
                .isEqualTo(new Views.DeadLetter(
                        999, null, "reason-999", "m".repeat(2000) + "…", "in, partition 2, offset " + Long.MAX_VALUE));
    }
}
