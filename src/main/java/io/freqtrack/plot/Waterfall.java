package io.freqtrack.plot;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Levels by frequency and time as a picture, with time running down: an overview, and a row of close-ups under it.
 *
 * @param closeUps at most {@link #MOST_CLOSE_UPS}
 */
public record Waterfall(View overview, List<View> closeUps) {
    public static final int MOST_CLOSE_UPS = 4;

    /** One spectrum, whose levels span the view's frequencies evenly. */
    @SuppressWarnings("ArrayRecordComponent") // Levels are too many to box, and rows are never compared.
    public record Row(double fromSeconds, double toSeconds, float[] levelsDb) {}

    /** A box around a signal, slanted where it drifts. */
    public record Mark(
            String label, double fromSeconds, double toSeconds, double fromHz, double toHz, double widthHz) {}

    /** One picture, of at least one row. The rows are in the order of time, which may jump between them. */
    public record View(String title, double lowHz, double highHz, List<Row> rows, List<Mark> marks) {}

    /** Writes a PNG or an SVG, by the file's extension. */
    public void write(Path file) throws IOException {
        Figure.checkWritable(file);
        WaterfallPainter painter = new WaterfallPainter(this);
        Files.write(
                file,
                Figure.hasExtension(file, ".svg")
                        ? Painter.svg(painter.height(), painter::paint)
                        : Painter.png(painter.height(), painter::paint));
    }
}
