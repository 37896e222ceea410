package io.freqtrack.cli.stability;

import io.freqtrack.FailureException;
import io.freqtrack.Text;
import io.freqtrack.plot.Axis;
import io.freqtrack.plot.Curve;
import io.freqtrack.plot.CurveColor;
import io.freqtrack.plot.Figure;
import io.freqtrack.plot.Panel;
import io.freqtrack.stability.Deviations;
import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The usual log-log plot of deviation against averaging time. TDEV is in seconds, so it has a panel of its own. */
public final class StabilityPlot {
    private final Path file;

    /** Refuses a file that cannot be written, before the work is done. */
    public StabilityPlot(Path file) {
        Figure.checkWritable(file);
        this.file = file;
    }

    public void write(String name, StabilityReport report) {
        List<Deviations> table = report.table();
        Axis tau = Axis.of("averaging time (s)").log();
        Panel frequency = new Panel(
                Text.printable(name) + ", bandwidth " + report.bandwidth(),
                tau,
                decades(
                        "fractional deviation",
                        table.stream()
                                .flatMap(row -> Stream.of(row.adevLow(), row.adevHigh(), row.mdev(), row.hdev()))),
                List.of(
                        curve("HDEV", table, Deviations::hdev, CurveColor.GREEN),
                        curve("MDEV", table, Deviations::mdev, CurveColor.ORANGE),
                        errorBars(table),
                        curve("ADEV", table, Deviations::adev, CurveColor.BLUE)));
        Panel time = new Panel(
                "",
                tau,
                decades("time deviation (s)", table.stream().map(Deviations::tdev)),
                List.of(curve("TDEV", table, Deviations::tdev, CurveColor.PURPLE)));
        try {
            Figure.of(frequency, time).write(file);
        } catch (IOException e) {
            throw new FailureException("cannot write " + file + ": " + Text.rootMessage(e), e);
        }
    }

    /** From one power of ten to another, since only those have labels. */
    private static Axis decades(String label, Stream<@Nullable Double> values) {
        DoubleSummaryStatistics exponents = values.mapToDouble(value -> value == null ? Double.NaN : Math.log10(value))
                .filter(Double::isFinite)
                .summaryStatistics();
        Axis axis = Axis.of(label).log();
        return exponents.getCount() == 0
                ? axis
                : axis.between(
                        Math.pow(10, Math.floor(exponents.getMin())), Math.pow(10, Math.ceil(exponents.getMax())));
    }

    private static Curve curve(
            String label, List<Deviations> table, Function<Deviations, @Nullable Double> column, CurveColor color) {
        double[] values = new double[table.size()];
        for (int i = 0; i < values.length; i++) {
            Double value = column.apply(table.get(i));
            values[i] = value == null ? Double.NaN : value;
        }
        return Curve.line(
                        label,
                        table.stream().mapToDouble(Deviations::tauSeconds).toArray(),
                        values,
                        color)
                .as(Curve.Style.LINE_AND_DOTS);
    }

    /** One upright stroke for each row, with a gap after it. */
    private static Curve errorBars(List<Deviations> table) {
        return Curve.line(
                "",
                table.stream()
                        .flatMapToDouble(row -> DoubleStream.of(row.tauSeconds(), row.tauSeconds(), row.tauSeconds()))
                        .toArray(),
                table.stream()
                        .flatMapToDouble(row -> DoubleStream.of(row.adevLow(), row.adevHigh(), Double.NaN))
                        .toArray(),
                CurveColor.BLUE);
    }
}
