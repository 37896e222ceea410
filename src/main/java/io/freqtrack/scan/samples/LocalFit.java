package io.freqtrack.scan.samples;

import java.util.Comparator;
import java.util.List;

/**
 * A smooth course through scattered points: at each position, the straight line through the nearest ones. It takes as
 * many as best predict each point from the others, so it averages a steady course and follows one that wanders.
 */
public final class LocalFit {
    public static final int FEWEST_POINTS = 4;

    private final List<Curve.Point> points;
    private int nearest;

    /** There must be at least {@link #FEWEST_POINTS}. */
    public LocalFit(List<Curve.Point> scattered) {
        points = scattered.stream()
                .sorted(Comparator.comparingDouble(Curve.Point::position))
                .toList();
        nearest = points.size();
        double least = missBy(nearest);
        for (int count = nearest / 2; count >= FEWEST_POINTS; count /= 2) {
            double miss = missBy(count);
            // Neighbours share some of their noise, which flatters a fit through few.
            if (miss < 0.6 * least) {
                least = miss;
                nearest = count;
            }
        }
    }

    public double at(double position) {
        int index = 0;
        while (index < points.size() && points.get(index).position() < position) {
            index++;
        }
        return fit(position, index, nearest, -1);
    }

    private double missBy(int count) {
        double sum = 0;
        for (int i = 0; i < points.size(); i++) {
            sum += Math.abs(
                    fit(points.get(i).position(), i, count, i) - points.get(i).cycles());
        }
        return sum;
    }

    private double fit(double position, int index, int count, int leftOut) {
        int from = Math.max(0, Math.min(points.size() - count, index - count / 2));
        double n = 0;
        double sumX = 0;
        double sumY = 0;
        double sumXx = 0;
        double sumXy = 0;
        for (int i = from; i < from + count; i++) {
            if (i != leftOut) {
                double x = points.get(i).position() - position;
                n++;
                sumX += x;
                sumY += points.get(i).cycles();
                sumXx += x * x;
                sumXy += x * points.get(i).cycles();
            }
        }
        double spread = n * sumXx - sumX * sumX;
        return spread > 0 ? (sumXx * sumY - sumX * sumXy) / spread : sumY / n;
    }
}
