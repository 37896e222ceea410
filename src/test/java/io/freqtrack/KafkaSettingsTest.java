package io.freqtrack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.freqtrack.config.JobFile;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KafkaSettingsTest {
    private final KafkaSettings secured = new KafkaSettings(
            "kafka:9093",
            "a",
            "b",
            "c",
            "d",
            1,
            Map.of(
                    "sasl.jaas.config", "Module required username=bob password=\"one two\" clientSecret='three';",
                    "ssl.key.password", "four",
                    "sasl.mechanism", "PLAIN"),
            new KafkaSettings.Registry("https://registry/", "bob", "five"));

    @Test
    void takesEverySecretOutOfAMessage() {
        assertThat(secured.redact("PLAIN, bob: one two, three, four, five"))
                .isEqualTo("PLAIN, bob: [hidden], [hidden], [hidden], [hidden]");
    }

    @Test
    void aDefaultTopicGivesWayToAJobFileThatUsesItsName() {
        KafkaSettings kafka = kafkaOf("tracks: frequency-readings, errors: frequency-readings-2");

        assertThat(kafka.tracks()).isEqualTo("frequency-readings");
        assertThat(kafka.readings()).isEqualTo("frequency-readings-3");
        assertThat(kafka.spectra()).isEqualTo("frequency-spectra");
    }

    @Test
    void aTopicThatIsNamedTwiceIsRefused() {
        assertThatThrownBy(() -> kafkaOf("tracks: a, spectra: a"))
                .hasMessageContaining("spectra and tracks are both the topic");
    }

    private static KafkaSettings kafkaOf(String keys) {
        return JobFile.parse("{channels: [{}], kafka: {" + keys + "}}", Map.of())
                .kafka();
    }

    @Test
    void printsNoSecret() {
        assertThat(secured + " " + secured.registry())
                .contains("kafka:9093", "https://registry")
                .doesNotContain("one two", "four", "five");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a:1", "a.b-c:9092, d_e:9093", "[::1]:9092", "SASL_SSL://a:9093"})
    void takesKafkasOwnFormsOfAddress(String servers) {
        assertThat(KafkaSettings.of(servers).clientProperties()).containsEntry("bootstrap.servers", servers);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "localhost", "9092", "a:65536", "a:1,", "a:1 b:2"})
    void refusesOtherAddresses(String servers) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> KafkaSettings.of(servers))
                .withMessageContaining("HOST:PORT");
    }
}
