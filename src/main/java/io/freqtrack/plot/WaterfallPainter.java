package io.freqtrack.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Polygon;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Draws a {@link Waterfall}. */
final class WaterfallPainter {
    private static final int OVERVIEW_HEIGHT = 520;
    private static final int CLOSE_UP_HEIGHT = 340;
    private static final int LEFT = 66;
    private static final int RIGHT = 16;
    private static final int TOP = 28;
    private static final int BOTTOM = 44;
    private static final int LINE = 16;
    /** A mark stands off its signal by this many pixels, so as not to hide a thin line. */
    private static final int CLEARANCE = 5;

    private static final double LEAST_RANGE_DB = 15;
    private static final double MOST_RANGE_DB = 50;
    /** Gives weak signals more of the colours. */
    private static final double GAMMA = 0.8;
    /** From dark to bright, so that it also reads in grey. */
    private static final List<Color> RAMP = List.of(
            new Color(8, 8, 40),
            new Color(40, 60, 140),
            new Color(30, 150, 150),
            new Color(150, 210, 70),
            new Color(255, 250, 170));

    private static final Color MARK = new Color(255, 120, 90);

    private final Waterfall waterfall;

    WaterfallPainter(Waterfall waterfall) {
        this.waterfall = waterfall;
    }

    int height() {
        return OVERVIEW_HEIGHT + (waterfall.closeUps().isEmpty() ? 0 : CLOSE_UP_HEIGHT);
    }

    void paint(Graphics2D graphics) {
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setFont(Charts.FONT.deriveFont(12f));
        paint(
                graphics,
                waterfall.overview(),
                new Rectangle(LEFT, TOP, Painter.WIDTH - LEFT - RIGHT, OVERVIEW_HEIGHT - TOP - BOTTOM),
                true);
        for (int i = 0; i < waterfall.closeUps().size(); i++) {
            int width = Painter.WIDTH / waterfall.closeUps().size();
            paint(
                    graphics,
                    waterfall.closeUps().get(i),
                    new Rectangle(
                            i * width + LEFT,
                            OVERVIEW_HEIGHT + TOP,
                            width - LEFT - RIGHT,
                            CLOSE_UP_HEIGHT - TOP - BOTTOM),
                    false);
        }
    }

    private static void paint(Graphics2D graphics, Waterfall.View view, Rectangle area, boolean withLevels) {
        float[] levels = pixels(view, area);
        float[] sorted = levels.clone();
        Arrays.sort(sorted);
        double peakDb = sorted[sorted.length - 1 - sorted.length / 500];
        // An empty stopband or digital silence must not take the colours that the noise and the signals need.
        int first = 0;
        while (sorted[first] < peakDb - MOST_RANGE_DB) {
            first++;
        }
        double darkDb =
                first > 0.9 * sorted.length ? peakDb - MOST_RANGE_DB : sorted[first + (sorted.length - first) / 8];
        double brightDb = Math.max(peakDb, darkDb + LEAST_RANGE_DB);
        BufferedImage image = new BufferedImage(area.width, area.height, BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < levels.length; i++) {
            image.setRGB(
                    i % area.width,
                    i / area.width,
                    color(Math.pow(Math.max(0, levels[i] - darkDb) / (brightDb - darkDb), GAMMA)));
        }
        graphics.drawImage(image, area.x, area.y, null);
        graphics.setColor(Color.BLACK);
        graphics.drawString(view.title(), area.x, area.y - 8);
        if (withLevels) {
            String range = "dark to bright: " + Math.round(brightDb - darkDb) + " dB";
            graphics.drawString(range, area.x + area.width - width(graphics, range), area.y + area.height + BOTTOM - 8);
        }
        frequencyAxis(graphics, view, area);
        timeAxis(graphics, view, area);
        marks(graphics, view, area);
    }

    /** Each pixel takes the highest of its levels, so that a thin line or a brief burst shows. */
    private static float[] pixels(Waterfall.View view, Rectangle area) {
        float[] pixels = new float[area.width * area.height];
        Arrays.fill(pixels, Float.NEGATIVE_INFINITY);
        int rows = view.rows().size();
        for (int y = 0; y < area.height; y++) {
            int firstRow = y * rows / area.height;
            for (int row = firstRow; row < Math.max(firstRow + 1, (y + 1) * rows / area.height); row++) {
                float[] levels = view.rows().get(row).levelsDb();
                for (int x = 0; x < area.width; x++) {
                    int firstBin = (int) ((x + 0.5) * levels.length / area.width);
                    for (int bin = firstBin;
                            bin
                                    < Math.min(levels.length, Math.max(firstBin + 1, (int)
                                            ((x + 1.5) * levels.length / area.width)));
                            bin++) {
                        pixels[y * area.width + x] = Math.max(pixels[y * area.width + x], levels[bin]);
                    }
                }
            }
        }
        return pixels;
    }

    private static int color(double share) {
        double place = Math.max(0, Math.min(0.9999, share)) * (RAMP.size() - 1);
        Color from = RAMP.get((int) place);
        Color to = RAMP.get((int) place + 1);
        double part = place % 1;
        return (int) (from.getRed() + part * (to.getRed() - from.getRed())) << 16
                | (int) (from.getGreen() + part * (to.getGreen() - from.getGreen())) << 8
                | (int) (from.getBlue() + part * (to.getBlue() - from.getBlue()));
    }

    private static void frequencyAxis(Graphics2D graphics, Waterfall.View view, Rectangle area) {
        Scale scale = Scale.fit(Axis.of("frequency (Hz)"), DoubleStream.of(view.lowHz(), view.highHz()));
        int bottom = area.y + area.height;
        int labelWidth =
                width(graphics, scale.tick(ticks(scale.min(), scale.max(), 8).get(0))) + 24;
        for (double tick :
                ticks(scale.min(), scale.max(), Math.max(2, Math.min(12, area.width / Math.max(50, labelWidth))))) {
            int x = x(view, area, tick + scale.offset());
            graphics.drawLine(x, bottom, x, bottom + 4);
            String label = scale.tick(tick);
            graphics.drawString(
                    label,
                    Math.min(x - width(graphics, label) / 2, Painter.WIDTH - width(graphics, label)),
                    bottom + LINE + 2);
        }
        graphics.drawString(
                scale.label(), area.x + (area.width - width(graphics, scale.label())) / 2, bottom + BOTTOM - 8);
    }

    /** Where the time jumps, each piece is labelled with its start. */
    private static void timeAxis(Graphics2D graphics, Waterfall.View view, Rectangle area) {
        List<Waterfall.Row> rows = view.rows();
        Scale scale = new Scale(
                "", 0, rows.get(0).fromSeconds(), rows.get(rows.size() - 1).toSeconds(), false);
        List<Double> starts = new ArrayList<>(List.of(scale.min()));
        for (int row = 1; row < rows.size(); row++) {
            Waterfall.Row next = rows.get(row);
            if (Math.abs(next.fromSeconds() - rows.get(row - 1).toSeconds())
                    > 4 * (next.toSeconds() - next.fromSeconds())) {
                starts.add(next.fromSeconds());
            }
        }
        for (double tick : starts.size() > 1 ? starts : ticks(scale.min(), scale.max(), area.height / 40)) {
            int y = y(view, area, tick);
            graphics.drawLine(area.x - 4, y, starts.size() > 1 ? area.x + area.width : area.x, y);
            String label = scale.tick(starts.size() > 1 ? Math.rint(tick * 10) / 10 : tick) + " s";
            graphics.drawString(label, area.x - 7 - width(graphics, label), y + 4);
        }
    }

    /** At most so many multiples of 1, 2 or 5 times a power of ten. */
    private static List<Double> ticks(double min, double max, int most) {
        double least = (max - min) / most;
        double decade = Math.pow(10, Math.floor(Math.log10(least)));
        double step = decade * (least > 5 * decade ? 10 : least > 2 * decade ? 5 : 2);
        List<Double> ticks = new ArrayList<>();
        for (double multiple = Math.ceil(min / step); multiple * step <= max && ticks.size() <= most; multiple++) {
            ticks.add(multiple * step);
        }
        return ticks;
    }

    private static void marks(Graphics2D whole, Waterfall.View view, Rectangle area) {
        Graphics2D graphics = (Graphics2D) whole.create();
        graphics.clip(area);
        graphics.setStroke(new BasicStroke(1.2f));
        List<Rectangle> labels = new ArrayList<>();
        for (Waterfall.Mark mark : view.marks()) {
            int half = CLEARANCE + (int) (mark.widthHz() / 2 / (view.highHz() - view.lowHz()) * area.width);
            int from = x(view, area, mark.fromHz());
            int to = x(view, area, mark.toHz());
            int top = Math.max(area.y, y(view, area, mark.fromSeconds()) - 2);
            int bottom = Math.min(area.y + area.height - 1, y(view, area, mark.toSeconds()) + 2);
            graphics.setColor(MARK);
            graphics.draw(new Polygon(
                    new int[] {from - half, from + half, to + half, to - half},
                    new int[] {top, top, bottom, bottom},
                    4));
            int width = width(graphics, mark.label()) + 6;
            Rectangle label = new Rectangle(
                    Math.max(area.x, Math.min(from + half, area.x + area.width - width)),
                    Math.min(top, area.y + area.height - LINE),
                    width,
                    LINE);
            while (labels.stream().anyMatch(label::intersects)) {
                label.y += LINE + 1;
            }
            labels.add(label);
        }
        for (int i = 0; i < labels.size(); i++) {
            graphics.setColor(MARK);
            graphics.fill(labels.get(i));
            graphics.setColor(Color.BLACK);
            graphics.drawString(view.marks().get(i).label(), labels.get(i).x + 3, labels.get(i).y + LINE - 4);
        }
        graphics.dispose();
    }

    private static int x(Waterfall.View view, Rectangle area, double hz) {
        return area.x + (int) Math.round((hz - view.lowHz()) / (view.highHz() - view.lowHz()) * area.width);
    }

    private static int y(Waterfall.View view, Rectangle area, double seconds) {
        double rows = 0;
        for (Waterfall.Row row : view.rows()) {
            rows += Math.max(0, Math.min(1, (seconds - row.fromSeconds()) / (row.toSeconds() - row.fromSeconds())));
        }
        return area.y + (int) Math.round(rows / view.rows().size() * area.height);
    }

    private static int width(Graphics2D graphics, String text) {
        return graphics.getFontMetrics().stringWidth(text);
    }
}
