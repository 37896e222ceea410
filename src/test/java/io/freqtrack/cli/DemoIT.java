package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.freqtrack.cli.demo.DemoTest;
import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Cli;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** ArchiveIT runs the demo that ends by itself. */
class DemoIT {
    @TempDir
    Path temporaryFiles;

    @Test
    void withWatchItServesItsChannelsUntilItIsStopped() {
        try (ChildProcess demo =
                Cli.start(List.of("-Djava.io.tmpdir=" + temporaryFiles), Map.of(), "demo", "--watch")) {
            demo.awaitOut("in a browser");
            URI page = URI.create(demo.out().replaceFirst("(?s).*(http://\\S+).*", "$1"));
            await().atMost(Duration.ofMinutes(2)).untilAsserted(() -> {
                JsonNode overview =
                        new ObjectMapper().readTree(page.resolve("api/overview").toURL());
                assertThat(overview.at("/table/rows").findValuesAsText("name"))
                        .filteredOn(name -> !name.startsWith("band/"))
                        .containsExactly("band", "lossy-link", "oscillator", "satellite", "sensor");
                JsonNode band = new ObjectMapper()
                        .readTree(
                                page.resolve("api/chart?channel=band&last=600").toURL())
                        .get("band");
                assertThat(band.get("signals")).hasSizeGreaterThanOrEqualTo(10);
                assertThat(band.at("/waterfall/columns")).hasSizeGreaterThan(100);
                assertThat(overview.at("/deadLetters/byReason/replayed").asInt())
                        .isGreaterThan(2);
            });

            assertThat(demo.terminate()).as(demo.err()).isZero();

            assertThat(demo.out()).contains("Error against the true frequency").doesNotContain("Mean frequency");
            DemoTest.assertErrorsMatchTheTheory(demo.out());
            assertThat(demo.err().lines()).allMatch(line -> line.startsWith("Starting"));
            assertThat(temporaryFiles).isEmptyDirectory();
        }
    }
}
