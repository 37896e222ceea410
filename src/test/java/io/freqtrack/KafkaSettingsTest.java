package io.freqtrack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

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
