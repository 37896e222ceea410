package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.local.BrokerStorage;
import io.freqtrack.local.EmbeddedBroker;
import io.freqtrack.testing.ChildProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A real broker that asks for SASL over TLS, under a certificate of its own. Only the user "admin" has rights. */
final class SecuredBroker implements AutoCloseable {
    static final String PASSWORD = "c0rrect horse#battery";

    private static final String STORE_PASSWORD = "key-store";
    private static final String MODULE = "org.apache.kafka.common.security.plain.PlainLoginModule";

    private final EmbeddedBroker broker;
    private final Path certificate;

    SecuredBroker(Path directory) throws IOException, GeneralSecurityException {
        Path keyStore = newKeyStore(directory.resolve("broker.p12"));
        byte[] encoded = KeyStore.getInstance(keyStore.toFile(), STORE_PASSWORD.toCharArray())
                .getCertificate("broker")
                .getEncoded();
        certificate = Files.writeString(
                directory.resolve("ca.pem"),
                "-----BEGIN CERTIFICATE-----\n" + Base64.getMimeEncoder().encodeToString(encoded)
                        + "\n-----END CERTIFICATE-----\n");
        Map<String, String> settings = new HashMap<>();
        settings.put("listener.security.protocol.map", "CLIENT:SASL_SSL,CONTROLLER:PLAINTEXT");
        settings.put("ssl.keystore.location", keyStore.toString());
        settings.put("ssl.keystore.password", STORE_PASSWORD);
        settings.put("ssl.truststore.type", "PEM");
        settings.put("ssl.truststore.location", certificate.toString());
        settings.put("sasl.enabled.mechanisms", "PLAIN");
        settings.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
        settings.put(
                "listener.name.client.plain.sasl.jaas.config",
                MODULE
                        + " required username=admin password=\"#\" user_admin=\"#\" user_guest=\"#\";"
                                .replace("#", PASSWORD));
        settings.put("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
        // The node talks to its own controller without a login.
        settings.put("super.users", "User:admin;User:ANONYMOUS");
        broker = EmbeddedBroker.start(0, BrokerStorage.in(directory.resolve("data")), settings);
    }

    String bootstrapServers() {
        return broker.bootstrapServers();
    }

    Path certificate() {
        return certificate;
    }

    /** The lines under a job file's {@code kafka} that log in. */
    String login(String user, String password) {
        return """
                properties:
                  security.protocol: SASL_SSL
                  sasl.mechanism: PLAIN
                  sasl.jaas.config: '%s required username="%s" password="%s";'
                  ssl.truststore.type: PEM
                  ssl.truststore.location: '%s'
                """.formatted(MODULE, user, password, certificate);
    }

    @Override
    public void close() {
        broker.close();
    }

    private static Path newKeyStore(Path file) {
        ProcessBuilder command = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-keystore", file.toString());
        String options = "-genkeypair -alias broker -keyalg EC -dname CN=broker -ext san=ip:127.0.0.1 -storepass ";
        command.command().addAll(List.of((options + STORE_PASSWORD).split(" ")));
        try (ChildProcess keytool = ChildProcess.start(command)) {
            assertThat(keytool.awaitExit()).as(keytool.err()).isZero();
        }
        return file;
    }
}
