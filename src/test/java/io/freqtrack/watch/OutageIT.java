package io.freqtrack.watch;

import static io.freqtrack.watch.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.KafkaSettings;
import io.freqtrack.kafka.Topics;
import io.freqtrack.local.EmbeddedBroker;
import io.freqtrack.testing.Ports;
import io.freqtrack.wire.RecordEncoder;
import io.freqtrack.wire.RecordType;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutageIT {
    private final int port = Ports.free();
    private final KafkaSettings kafka = KafkaSettings.of("127.0.0.1:" + port);
    private final List<String> messages = new CopyOnWriteArrayList<>();

    @Test
    void waitsForABrokerAndOutlivesIt(@TempDir Path folder) {
        InetSocketAddress anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        try (LivePage page = new LivePage(kafka, anyPort, List.of(), messages::add);
                Browser browser = new Browser()) {
            browser.open(page.address(), "");
            eventually(() -> assertThat(browser.text("#problem")).contains("Broker unreachable", ":" + port));

            try (EmbeddedBroker broker = EmbeddedBroker.start(port, folder.resolve("first"))) {
                eventually(() -> assertThat(browser.text("#no-data")).contains("No data yet", "frequency-tracks"));
                assertThat(browser.texts("#problem")).isEmpty();
                assertThat(browser.text("#servers")).isEqualTo(broker.bootstrapServers());
                sendWindows("before", 5);
                eventually(() -> assertThat(browser.text("#channels")).contains("before", "10000000004.000"));
            }
            eventually(() -> assertThat(browser.text("#problem")).contains("Broker unreachable"));
            assertThat(browser.texts("#channels th")).containsExactly("before");

            // Like `freqtrack broker` started again without --data: the same topics' names, and lower offsets.
            try (EmbeddedBroker broker = EmbeddedBroker.start(port, folder.resolve("second"))) {
                sendWindows("after", 1);
                eventually(() -> assertThat(browser.texts("#channels th")).containsExactly("after", "before"));
                eventually(() -> assertThat(browser.text("#dropped")).contains("could not be decoded"));
                assertThat(browser.text("#state")).isEqualTo("Live");
                assertThat(messages).endsWith("Kafka at " + broker.bootstrapServers() + " answers now.");
            }
            assertThat(browser.consoleProblems()).isEmpty();
        }
    }

    /** Also sends one record that is no window. All go to one partition. */
    private void sendWindows(String channel, int count) {
        Topics.createMissing(kafka, RecordType.values());
        RecordEncoder encoder = new RecordEncoder(kafka);
        try (KafkaProducer<byte[], byte[]> producer =
                new KafkaProducer<>(kafka.clientProperties(), new ByteArraySerializer(), new ByteArraySerializer())) {
            for (int second = -1; second < count; second++) {
                byte[] value = second < 0 ? new byte[] {1} : encoder.encode(Records.window(channel, second, 1.0));
                assertThat(producer.send(encoder.record(RecordType.WINDOW, "key", value)))
                        .succeedsWithin(Duration.ofMinutes(1));
            }
        }
    }
}
