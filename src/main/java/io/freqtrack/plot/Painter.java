package io.freqtrack.plot;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Stacks panels and encodes the picture. It is apart from {@link Figure}, which must load where AWT does not. */
final class Painter {
    static final int WIDTH = 1000;
    private static final int ONLY_PANEL_HEIGHT = 460;
    private static final int STACKED_PANEL_HEIGHT = 310;
    /** What a legend takes beside its text: the sample of the line, and padding. */
    private static final int LEGEND_FRAME = 57;

    private Painter() {}

    static void loadFonts() {
        textWidth("0");
    }

    static byte[] png(List<Panel> panels) throws IOException {
        return png(height(panels), graphics -> paint(panels, graphics));
    }

    static byte[] svg(List<Panel> panels) throws IOException {
        return svg(height(panels), graphics -> paint(panels, graphics));
    }

    static byte[] png(int height, Consumer<Graphics2D> drawing) throws IOException {
        BufferedImage image = new BufferedImage(WIDTH, height, BufferedImage.TYPE_INT_RGB);
        drawing.accept(cleared(image.createGraphics(), height));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        // ImageIO's default cache is a temporary file.
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        }
        return bytes.toByteArray();
    }

    static byte[] svg(int height, Consumer<Graphics2D> drawing) throws IOException {
        VectorGraphics2D graphics = new VectorGraphics2D();
        drawing.accept(cleared(graphics, height));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new SVGProcessor()
                .getDocument(graphics.getCommands(), new PageSize(WIDTH, height))
                .writeTo(bytes);
        return bytes.toByteArray();
    }

    private static Graphics2D cleared(Graphics2D graphics, int height) {
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, WIDTH, height);
        return graphics;
    }

    private static int height(List<Panel> panels) {
        return panels.size() == 1 ? ONLY_PANEL_HEIGHT : panels.size() * STACKED_PANEL_HEIGHT;
    }

    private static void paint(List<Panel> panels, Graphics2D graphics) {
        // Otherwise the ends of each short segment snap to whole pixels, and curves look ragged.
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        int panelHeight = height(panels) / panels.size();
        int widestLegend = panels.stream().mapToInt(Painter::legendWidth).max().orElse(0);
        for (int i = 0; i < panels.size(); i++) {
            Graphics2D part = (Graphics2D) graphics.create();
            part.translate(0, i * panelHeight);
            // A panel with a narrow legend gives up the difference, so that the axes line up.
            int width = WIDTH - widestLegend + legendWidth(panels.get(i));
            Charts.of(panels.get(i)).paint(part, width, panelHeight);
            part.dispose();
        }
    }

    private static int legendWidth(Panel panel) {
        return panel.curves().stream()
                .filter(curve -> !curve.label().isEmpty())
                .mapToInt(curve -> LEGEND_FRAME + textWidth(curve.label()))
                .max()
                .orElse(0);
    }

    private static int textWidth(String text) {
        return (int) new TextLayout(text, Charts.FONT, new FontRenderContext(null, true, false)).getAdvance();
    }
}
