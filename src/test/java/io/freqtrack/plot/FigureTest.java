package io.freqtrack.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.freqtrack.UsageException;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knowm.xchart.style.XYStyler;

class FigureTest {
    private static final double NAN = Double.NaN;

    @TempDir
    Path directory;

    @Test
    void aGapBreaksTheLine() throws IOException {
        long whole = inkedColumns(figure(0, 1, 2, 3, 4));
        long broken = inkedColumns(figure(0, 1, NAN, 3, 4));
        assertThat(whole).isGreaterThan(800);
        assertThat(broken).isBetween(whole / 2 - 10, whole / 2 + 10);
    }

    static Stream<double[]> awkwardValues() {
        return Stream.of(
                new double[] {7},
                new double[] {NAN, 7, NAN},
                new double[] {0, 0, 0},
                new double[] {1e16, 1e16},
                new double[] {1e10, 1e10 + 1e-3, 1e10 - 2e-3},
                new double[] {0.1, Math.nextUp(0.1)},
                new double[] {-1e-17, 3e-17},
                new double[] {1, 2, Double.POSITIVE_INFINITY});
    }

    @ParameterizedTest
    @MethodSource("awkwardValues")
    void awkwardValuesStillShow(double[] y) throws IOException {
        assertThat(inkedColumns(figure(y))).isPositive();
    }

    @Test
    void noPointsGiveEmptyAxes() throws IOException {
        assertThat(inkedColumns(figure())).isZero();
        assertThat(inkedColumns(figure(NAN, NAN))).isZero();
    }

    @Test
    void theCommonPartOfCloseValuesMovesIntoTheLabel() {
        Scale scale = Scale.fit(Axis.of("Hz"), DoubleStream.of(1e10 + 0.001, 1e10 + 0.004));
        assertThat(scale.label()).isEqualTo("Hz − 10000000000");
        assertThat(scale.tick(0.002)).isEqualTo("0.002");
    }

    @Test
    void aLogarithmicAxisHasItsOwnTicks() {
        Curve curve = Curve.line("", new double[] {0, 1}, new double[] {1e-4, 1}, CurveColor.RED);
        XYStyler styler = Charts.of(new Panel("", Axis.of("x"), Axis.of("y").log(), List.of(curve)))
                .getStyler();
        assertThat(styler.isYAxisLogarithmic()).isTrue();
        assertThat(styler.getyAxisTickLabelsFormattingFunction()).isNull();
    }

    @Test
    void theExtensionChoosesTheFormat() throws Exception {
        figure(1, 2).write(directory.resolve("a.PNG"));
        figure(1, 2).write(directory.resolve("a.svg"));
        assertThat(ImageIO.read(directory.resolve("a.PNG").toFile()).getWidth()).isEqualTo(1000);
        DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultInstance();
        parsers.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        assertThat(parsers.newDocumentBuilder()
                        .parse(directory.resolve("a.svg").toFile())
                        .getDocumentElement()
                        .getTagName())
                .isEqualTo("svg");
    }

    @Test
    void aFileThatCannotBeDrawnIsRefusedBeforehand() {
        assertThatThrownBy(() -> Figure.checkWritable(directory.resolve("a.jpg")))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining(".png or .svg");
        assertThatThrownBy(() -> Figure.checkWritable(directory.resolve("absent/a.png")))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("no directory");
    }

    private static Figure figure(double... y) {
        double[] x = IntStream.range(0, y.length).asDoubleStream().toArray();
        return Figure.of(
                new Panel("<a & b>", Axis.of("x"), Axis.of("y"), List.of(Curve.line("", x, y, CurveColor.RED))));
    }

    /** All else in the picture is grey. */
    private static long inkedColumns(Figure figure) throws IOException {
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(figure.png()));
        return IntStream.range(0, image.getWidth())
                .filter(x -> IntStream.range(0, image.getHeight())
                        .map(y -> image.getRGB(x, y))
                        .anyMatch(rgb -> (rgb >> 16 & 255) - (rgb & 255) > 60))
                .count();
    }
}
