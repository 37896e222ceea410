package io.freqtrack.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import javax.xml.xpath.XPathNodes;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;

/** What the job jar brings to a cluster, and what the library jar brings to another project. */
class JarsIT {
    /** Kafka's client, its codecs and the connector keep their names. All else is ours or relocated. */
    private static final Pattern ALLOWED_IN_JOB_JAR = Pattern.compile(String.join(
            "|",
            "io/freqtrack/([^/]+\\.class|(avro|channel|config|dsp|job|kafka|wire|shaded)/.*)",
            "org/apache/kafka/(clients|common|shaded|server/(authorizer|policy|quota|telemetry))/.*",
            "org/apache/flink/(connector|streaming/connectors)/kafka/.*",
            "org/apache/flink/streaming/util/serialization/JSONKeyValueDeserializationSchema\\.class",
            "(com/github/luben/zstd|net/jpountz|org/xerial/snappy)/.*"));

    @Test
    void theJobJarHoldsNoBrokerNoFlinkAndNothingThatCouldClash() throws IOException {
        try (ZipFile jar = new ZipFile(Packages.jobJar().toFile())) {
            List<String> classes = jar.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.endsWith(".class"))
                    .toList();

            assertThat(classes)
                    .contains("io/freqtrack/job/FreqtrackJob.class", "io/freqtrack/shaded/org/apache/avro/Schema.class")
                    .filteredOn(ALLOWED_IN_JOB_JAR.asMatchPredicate().negate())
                    .isEmpty();
        }
    }

    @Test
    void aProjectThatDependsOnOursGetsOnlyTwoSmallLibraries() throws XPathExpressionException {
        String inherited = "//*[local-name()='dependency'][not(*[local-name()='optional' or local-name()='scope'])]"
                + "/*[local-name()='artifactId']";
        List<String> artifacts = new ArrayList<>();
        for (Node node : XPathFactory.newDefaultInstance()
                .newXPath()
                .evaluateExpression(inherited, new InputSource("pom.xml"), XPathNodes.class)) {
            artifacts.add(node.getTextContent());
        }

        assertThat(artifacts).containsExactlyInAnyOrder("jspecify", "hipparchus-core");
    }

    @Test
    void theManualsJavaExampleRunsWithThoseAlone(@TempDir Path folder) throws IOException, URISyntaxException {
        Matcher example = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Path.of("docs/consuming.md")));
        assertThat(example.find()).isTrue();
        Path source = Files.writeString(folder.resolve("Example.java"), example.group(1));
        String classPath = String.join(
                File.pathSeparator, Packages.libraryJar().toString(), jarOf(Complex.class), jarOf(NullMarked.class));

        String out = Packages.run(new ProcessBuilder(Packages.JAVA, "-cp", classPath, source.toString()))
                .out();

        assertThat(Double.parseDouble(out)).isCloseTo(1000, within(1e-6));
    }

    private static String jarOf(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI())
                .toString();
    }
}
