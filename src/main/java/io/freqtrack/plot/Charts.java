package io.freqtrack.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.AxesChartStyler.TextAlignment;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Turns a panel into an XChart chart. */
final class Charts {
    static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 14);

    private static final BasicStroke SOLID = new BasicStroke(1.5f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    private static final BasicStroke DASHED =
            new BasicStroke(1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {6, 4}, 0);

    private Charts() {}

    static XYChart of(Panel panel) {
        Scale x = Scale.fit(panel.x(), panel.curves().stream().flatMapToDouble(curve -> Arrays.stream(curve.x())));
        Scale y = Scale.fit(panel.y(), panel.curves().stream().flatMapToDouble(curve -> Arrays.stream(curve.y())));
        XYChart chart = new XYChart(0, 0);
        chart.setTitle(panel.title());
        chart.setXAxisTitle(x.label());
        chart.setYAxisTitle(y.label());
        style(chart.getStyler(), x, y);
        chart.getStyler().setChartTitleVisible(!panel.title().isEmpty());
        chart.getStyler()
                .setLegendVisible(
                        panel.curves().stream().anyMatch(curve -> !curve.label().isEmpty()));
        // XChart puts its ticks on evenly spaced data rather than on round numbers, and needs a series. This one is
        // uneven and invisible.
        double[] uneven = {0, 1, 1e-3};
        add(chart, "", between(x, uneven), between(y, uneven), CurveColor.BLACK, Curve.Style.DOTS)
                .setMarker(SeriesMarkers.NONE);
        for (Curve curve : panel.curves()) {
            draw(chart, curve, x.place(curve.x()), y.place(curve.y()));
        }
        return chart;
    }

    private static double[] between(Scale scale, double[] fractions) {
        return Arrays.stream(fractions)
                .map(fraction -> scale.min() + fraction * (scale.max() - scale.min()))
                .toArray();
    }

    private static void draw(XYChart chart, Curve curve, double[] x, double[] y) {
        if (x.length == 0) {
            return;
        }
        for (int i = 0; i < x.length; i++) {
            if (Double.isNaN(x[i])) { // XChart knows a gap only by its y.
                x[i] = chart.getStyler().getXAxisMin();
                y[i] = Double.NaN;
            }
        }
        add(chart, curve.label(), x, y, curve.ink(), curve.style());
        // A point between two gaps has no line to show it.
        int[] lone = IntStream.range(0, y.length)
                .filter(i -> !isGap(y, i) && isGap(y, i - 1) && isGap(y, i + 1))
                .toArray();
        if (lone.length > 0) {
            add(chart, "", pick(x, lone), pick(y, lone), curve.ink(), Curve.Style.DOTS);
        }
    }

    private static boolean isGap(double[] y, int index) {
        return index < 0 || index >= y.length || Double.isNaN(y[index]);
    }

    private static double[] pick(double[] values, int[] indices) {
        return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
    }

    private static XYSeries add(
            XYChart chart, String label, double[] x, double[] y, CurveColor ink, Curve.Style style) {
        XYSeries series = chart.addSeries("curve " + chart.getSeriesMap().size(), x, y);
        if (!label.isEmpty()) {
            series.setLabel(label);
        }
        series.setShowInLegend(!label.isEmpty());
        series.setXYSeriesRenderStyle(
                style == Curve.Style.DOTS ? XYSeriesRenderStyle.Scatter : XYSeriesRenderStyle.Line);
        boolean dots = style == Curve.Style.DOTS || style == Curve.Style.LINE_AND_DOTS;
        series.setMarker(dots ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE);
        series.setMarkerColor(new Color(ink.rgb));
        series.setLineColor(new Color(ink.rgb));
        series.setLineStyle(style == Curve.Style.DASHED ? DASHED : SOLID);
        return series;
    }

    private static void style(XYStyler styler, Scale x, Scale y) {
        styler.setChartBackgroundColor(Color.WHITE)
                .setChartTitleFont(FONT.deriveFont(Font.BOLD))
                .setChartTitlePadding(4)
                .setLegendFont(FONT)
                .setLegendPosition(LegendPosition.OutsideE)
                .setLegendBorderColor(Color.WHITE)
                .setLegendPadding(8)
                .setPlotContentSize(0.96)
                .setYAxisLeftWidthHint(100)
                .setMarkerSize(4);
        styler.setAxisTitleFont(FONT)
                .setAxisTickLabelsFont(FONT.deriveFont(13f))
                .setAxisTicksLineVisible(false)
                .setPlotMargin(0)
                .setPlotGridLinesColor(new Color(0xE6E6E6))
                .setPlotGridLinesStroke(new BasicStroke(1))
                .setYAxisTickMarkSpacingHint(40)
                .setXAxisMin(x.min())
                .setXAxisMax(x.max())
                .setXAxisLogarithmic(x.logarithmic())
                .setYAxisMin(y.min())
                .setYAxisMax(y.max())
                .setYAxisLogarithmic(y.logarithmic())
                .setYAxisLabelAlignment(TextAlignment.Right);
        // Given a formatter, XChart spaces its ticks linearly, even on a logarithmic axis.
        if (!x.logarithmic()) {
            styler.setxAxisTickLabelsFormattingFunction(x::tick);
        }
        if (!y.logarithmic()) {
            styler.setyAxisTickLabelsFormattingFunction(y::tick);
        }
    }
}
