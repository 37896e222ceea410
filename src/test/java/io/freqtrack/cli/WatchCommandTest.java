package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.testing.Cli;
import io.freqtrack.testing.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class WatchCommandTest {
    @Test
    void refusesAPortThatCannotBe() {
        Cli.Result result = Cli.run("watch", "--port", "65536");

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains("--port must be from 0 to 65535, got 65536");
    }

    @Test
    @Timeout(120)
    void endsOnSettingsThatWaitingWillNotCure(@TempDir Path folder) throws IOException {
        Path job = Files.writeString(
                folder.resolve("job.yaml"), """
                kafka:
                  bootstrapServers: 127.0.0.1:%d
                  properties: {security.protocol: SSL, ssl.truststore.location: '%s'}
                channels: [{}]
                """.formatted(Ports.free(), folder.resolve("absent.p12")));

        Cli.Result result = Cli.run("watch", "--port", "0", "--job", job.toString());

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains("absent.p12");
    }
}
