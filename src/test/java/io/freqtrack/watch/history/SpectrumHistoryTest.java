package io.freqtrack.watch.history;

import static io.freqtrack.watch.Records.CENTER_HZ;
import static io.freqtrack.watch.Records.nanosAt;
import static io.freqtrack.watch.Records.spectrum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.freqtrack.channel.data.Spectrum;
import io.freqtrack.watch.view.Views;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpectrumHistoryTest {
    private final SpectrumHistory history = new SpectrumHistory();

    SpectrumHistoryTest() {
        history.limitTo(1 << 20);
    }

    private Views.Waterfall view(int seconds, FrequencyRange zoom, int width, int height) {
        return history.view(new TimeRange(nanosAt(0), nanosAt(seconds * 1000L)), zoom, width, height);
    }

    private static List<Double> levelsDb(Views.Waterfall waterfall, int column) {
        byte[] codes = waterfall.columns().get(column).codes();
        return IntStream.range(0, codes.length)
                .mapToObj(i -> codes[i] == 0 ? null : waterfall.zeroDb() + waterfall.stepDb() * (codes[i] & 0xff))
                .toList();
    }

    @Test
    void oneLevelOfOneSpectrumSurvivesAnyThinning() {
        IntStream.range(0, 300)
                .forEach(second -> history.add(second == 150 ? spectrum("a", second, 100) : spectrum("a", second)));

        Views.Waterfall waterfall = view(300, null, 3, 4);

        assertThat(waterfall.columns()).hasSize(3);
        assertThat(levelsDb(waterfall, 0)).containsOnly(-80.0);
        assertThat(levelsDb(waterfall, 1)).containsExactly(-80.0, -80.0, -20.0, -80.0);
    }

    @Test
    void aLevelIsCentredOnItsFrequencyAndNothingIsShownBeyondTheBand() {
        history.add(spectrum("a", 0, 1022));

        Views.Waterfall waterfall = view(1, new FrequencyRange(CENTER_HZ + 1021, CENTER_HZ + 1024), 10, 6);

        assertThat(levelsDb(waterfall, 0)).containsExactly(-80.0, -20.0, -20.0, -80.0, -80.0, null);
    }

    @Test
    void aGapStaysBlankAndAStepBackReplacesWhatLayAfter() {
        IntStream.of(0, 1, 2, 3, 1, 1, 5).forEach(second -> history.add(spectrum("a", second)));

        assertThat(view(6, null, 100, 1).columns())
                .extracting(Views.WaterfallColumn::fromSeconds, Views.WaterfallColumn::toSeconds)
                .containsExactly(tuple(0.0, 1.0), tuple(1.0, 2.0), tuple(5.0, 6.0));
    }

    @Test
    void aRetunedReceiverShowsEachSpectrumAtItsOwnFrequencies() {
        history.add(new Spectrum("a", 0, nanosAt(0), nanosAt(1000), 0, 0, 1, 1, new float[] {-1, -2}));
        history.add(new Spectrum("a", 0, nanosAt(1000), nanosAt(2000), 2, 2, 1, 1, new float[] {-3, -800}));

        Views.Waterfall waterfall = view(2, null, 100, 4);

        assertThat(levelsDb(waterfall, 0)).containsExactly(-1.0, -2.0, null, null);
        assertThat(levelsDb(waterfall, 1)).containsExactly(null, null, -3.0, -128.0);
    }
}
