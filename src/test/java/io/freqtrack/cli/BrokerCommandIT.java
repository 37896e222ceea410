package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.testing.BrokerProcess;
import io.freqtrack.testing.Cli;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.wire.RecordEncoder;
import io.freqtrack.wire.RecordType;
import io.freqtrack.wire.Samples;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class BrokerCommandIT {
    /** It holds a port on which nothing listens. */
    private static final Socket NOBODY = new Socket();
    /** It waits for 10 s, and so runs beside the first test. */
    private static CompletableFuture<Cli.Result> callToNobody;

    @BeforeAll
    static void callNobody() throws IOException {
        NOBODY.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        callToNobody = CompletableFuture.supplyAsync(
                () -> Cli.run("tail", "tracks", "--bootstrap-servers", "127.0.0.1:" + NOBODY.getLocalPort()));
    }

    @AfterAll
    static void freePort() throws IOException {
        NOBODY.close();
    }

    @Test
    @Order(1)
    void holdsItsPortAndDirectoryAndKeepsItsTopicsThroughAKill(@TempDir Path parent) {
        Path data = parent.resolve("kafka data");
        try (BrokerProcess broker = BrokerProcess.start(data)) {
            TestTopics topics = new TestTopics(broker.bootstrapServers());
            RecordEncoder encoder = new RecordEncoder(topics.settings());
            topics.send(List.of(encoder.record(RecordType.WINDOW, "a", encoder.encode(Samples.WINDOW))));
            String port = broker.bootstrapServers().replaceFirst(".*:", "");

            assertRefused(Cli.run("broker", "--port", port), "cannot listen on port " + port);
            assertRefused(Cli.run("broker", "--port", "0", "--data", data.toString()), "another broker is using");

            broker.kill();
            broker.restart();

            assertThat(topics.read().windows()).containsExactly(Samples.WINDOW);
            assertThat(broker.terminate()).isZero();
        }
    }

    @Test
    @Order(2)
    void aBrokerThatIsNotThereIsNamed() throws Exception {
        Cli.Result result = callToNobody.get(50, TimeUnit.SECONDS);

        assertThat(result.exitCode()).isEqualTo(1);
        assertThat(result.err().lines())
                .singleElement()
                .asString()
                .contains("cannot reach Kafka at 127.0.0.1:" + NOBODY.getLocalPort(), "freqtrack broker");
    }

    private static void assertRefused(Cli.Result result, String message) {
        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err().lines()).singleElement().asString().contains(message);
    }
}
