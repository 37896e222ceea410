package io.freqtrack.cli.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.plot.Curve;
import io.freqtrack.plot.CurveColor;
import io.freqtrack.plot.Panel;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrackPlotTest {
    /** Signal n lasts from second n to the next, at n kHz. */
    private static List<Panel> panels(int signals) {
        return TrackPlot.panels(
                "",
                IntStream.range(0, signals)
                        .mapToObj(n -> List.of(Curve.line(
                                "s" + n,
                                new double[] {n, Double.NaN, n + 1},
                                new double[] {1e3 * n, Double.NaN, 1e3 * n},
                                CurveColor.BLUE)))
                        .toList());
    }

    private static List<String> legend(Panel panel) {
        return panel.curves().stream()
                .map(Curve::label)
                .filter(label -> !label.isEmpty())
                .toList();
    }

    @Test
    void oneSignalHasOnePanel() {
        assertThat(panels(1)).hasSize(1);
    }

    @Test
    void theFirstFourGetPanelsOnTheTimeAxisOfAll() {
        List<Panel> panels = panels(5);

        assertThat(panels)
                .map(TrackPlotTest::legend)
                .containsExactly(
                        List.of("s4", "s3", "s2", "s1", "s0"),
                        List.of("s0"),
                        List.of("s1"),
                        List.of("s2"),
                        List.of("s3"));
        assertThat(panels.subList(1, 5))
                .allMatch(panel -> panel.x().min() == 0 && panel.x().max() == 5);
    }

    @Test
    void aCrowdHasLegendsOnlyInThosePanels() {
        List<Panel> panels = panels(30);

        assertThat(panels.get(0).curves()).hasSize(30);
        assertThat(legend(panels.get(0))).isEmpty();
        assertThat(legend(panels.get(1))).containsExactly("s0");
    }
}
