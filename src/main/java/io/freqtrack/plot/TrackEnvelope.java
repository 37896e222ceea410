package io.freqtrack.plot;

import java.util.ArrayList;
import java.util.List;

/**
 * Thins a track of any length to the lowest and the highest point of each column of a picture, so that no excursion is
 * lost. When the track outgrows the columns, neighbours merge and the columns become twice as wide.
 */
public final class TrackEnvelope {
    static final int MAX_COLUMNS = 4096;

    private static final class Column {
        long index;
        boolean afterBreak;
        double lowX;
        double low = Double.POSITIVE_INFINITY;
        double highX;
        double high = Double.NEGATIVE_INFINITY;

        void include(double x, double y) {
            if (y < low) {
                lowX = x;
                low = y;
            }
            if (y >= high) {
                highX = x;
                high = y;
            }
        }
    }

    /** Only those that hold a point, so that a long gap takes none. */
    private List<Column> columns = new ArrayList<>();

    private double columnSamples = 1;
    private double columnEnd = Double.NEGATIVE_INFINITY;
    private Column current = new Column();
    private boolean broken;

    /** Positions must not go back. */
    public void add(double sample, double hz) {
        if (sample >= columnEnd) {
            nextColumn(sample);
        }
        broken = false;
        current.include(sample, hz);
    }

    /** The line does not join the next point to the last. */
    public void lift() {
        broken = true;
    }

    public boolean isEmpty() {
        return columns.isEmpty();
    }

    /** Hertz against seconds. */
    public Curve curve(double sampleRateHz) {
        List<double[]> points = new ArrayList<>();
        for (Column column : columns) {
            if (column.afterBreak) {
                points.add(new double[] {Math.min(column.lowX, column.highX), Double.NaN});
            }
            double[] low = {column.lowX, column.low};
            double[] high = {column.highX, column.high};
            points.addAll(column.lowX <= column.highX ? List.of(low, high) : List.of(high, low));
        }
        return Curve.line(
                "",
                points.stream().mapToDouble(point -> point[0] / sampleRateHz).toArray(),
                points.stream().mapToDouble(point -> point[1]).toArray(),
                CurveColor.BLUE);
    }

    private void nextColumn(double sample) {
        while (columns.size() >= MAX_COLUMNS) {
            widen();
        }
        long index = (long) Math.floor(sample / columnSamples);
        if (columns.isEmpty() || current.index < index) {
            current = new Column();
            current.index = index;
            current.afterBreak = broken;
            columns.add(current);
        }
        columnEnd = (double) (index + 1) * columnSamples;
    }

    private void widen() {
        List<Column> merged = new ArrayList<>();
        for (Column column : columns) {
            column.index >>= 1;
            if (!merged.isEmpty() && current.index == column.index) {
                current.include(column.lowX, column.low);
                current.include(column.highX, column.high);
            } else {
                current = column;
                merged.add(column);
            }
        }
        columns = merged;
        columnSamples *= 2;
    }
}
