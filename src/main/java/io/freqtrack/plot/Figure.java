package io.freqtrack.plot;

import io.freqtrack.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * Panels, one above the other, as a picture. No display is needed.
 *
 * <pre>{@code
 * Curve track = Curve.line("", seconds, hertz, Ink.BLUE);
 * Figure.of(new Panel("Track", Axis.of("time (s)"), Axis.of("frequency (Hz)"), List.of(track))).write(path);
 * }</pre>
 */
public record Figure(List<Panel> panels) {
    public Figure {
        panels = List.copyOf(panels);
    }

    public static Figure of(Panel... panels) {
        return new Figure(List.of(panels));
    }

    /** Refuses now, by a {@link UsageException}, what {@link #write} would refuse after the work is done. */
    public static void checkWritable(Path file) {
        if (!hasExtension(file, ".png") && !hasExtension(file, ".svg")) {
            throw new UsageException("cannot draw " + file + ": the name must end in .png or .svg");
        }
        Path directory = file.toAbsolutePath().getParent();
        if (directory == null || !Files.isDirectory(directory)) {
            throw new UsageException("cannot draw " + file + ": there is no directory " + directory);
        }
        if (Files.isDirectory(file) || !Files.isWritable(Files.exists(file) ? file : directory)) {
            throw new UsageException("cannot draw " + file + ": it cannot be written; choose another file");
        }
        checkGraphics();
    }

    /** Refuses a Java runtime that cannot draw text, by a {@link UsageException}. */
    public static void checkGraphics() {
        System.setProperty("java.awt.headless", "true");
        try {
            Painter.loadFonts();
        } catch (LinkageError | InternalError | RuntimeException e) {
            // A missing module or native library is a LinkageError; missing fonts are either of the others.
            throw new UsageException(
                    "cannot draw: this Java runtime has no graphics library or finds no font (" + e
                            + "). Install a full JRE, fontconfig and a font; on Debian or Ubuntu:"
                            + " apt install default-jre fontconfig fonts-dejavu-core",
                    e);
        }
    }

    /** Writes a PNG or an SVG, by the file's extension. */
    public void write(Path file) throws IOException {
        checkWritable(file);
        Files.write(file, hasExtension(file, ".svg") ? Painter.svg(panels) : Painter.png(panels));
    }

    public byte[] png() throws IOException {
        checkGraphics();
        return Painter.png(panels);
    }

    static boolean hasExtension(Path file, String extension) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
    }
}
