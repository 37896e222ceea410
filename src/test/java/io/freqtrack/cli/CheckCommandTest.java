package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
    @TempDir
    private Path directory;

    @Test
    void showsWhichRuleAChannelGets() throws IOException {
        Cli.Result result = check("""
                channels:
                  - match: a
                  - {match: "dcf*", nominalHz: 77.5k, tune: -1k, decimate: 120, estimators: [{smoother: cic}]}
                """, "--channel", "dcf77", "--channel", "b\u001b");

        assertThat(result.exitCode()).isZero();
        assertThat(result.out()).isEqualToNormalizingNewlines("""
                'dcf77' gets the rule "dcf*" of line 3: window 1s, reorderBlocks 4, nominalHz 77500, tune -1000, \
                decimate 120
                  cic-unwrapped-25: cic, unwrapped, length 25, stages 3, every 1
                'b\\u001b' gets no rule, so its blocks become dead letters
                """);
    }

    @Test
    void refusesAFlinkOptionThatRunWouldRefuse() throws IOException {
        Cli.Result result = check("flink: {parallelism.default: two}\nchannels: [{}]\n");

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains("parallelism.default");
    }

    @Test
    void showsTheWholeJobButNoSecret() throws IOException {
        Cli.Result result = check("""
                kafka:
                  properties:
                    security.protocol: SASL_SSL
                    sasl.jaas.config: Module required password="hunter2";
                    ssl.keystore.key: hunter2
                    ssl.key.password: hunter2
                  framing: confluent
                  registry: {url: "https://registry", username: bob, password: hunter2}
                flink: {s3.secret-key: hunter2, parallelism.default: 2}
                channels: [{}]
                """);

        assertThat(result.out())
                .contains("security.protocol: SASL_SSL", "ssl.key.password: [hidden]", "parallelism.default: 2")
                .contains("https://registry", "iq-blocks -> frequency-tracks", "erl-unwrapped-25")
                .doesNotContain("hunter2");
        assertThat(result.err().lines()).singleElement().asString().endsWith("job.yaml is valid.");
    }

    @Test
    void warnsOfWhatIsAllowedButHardlyMeant() throws IOException {
        Cli.Result result = check("""
                kafka: {properties: {security.protcol: SSL}}
                channels:
                  - match: "*"
                  - match: "dcf*"
                """);

        assertThat(result.exitCode()).isZero();
        assertThat(result.err()).contains("'security.protcol'", "line 4 is never used, since that of line 3");
    }

    @Test
    void refusesAValueThatKafkaWould() throws IOException {
        Cli.Result result = check("{kafka: {properties: {acks: most}}, channels: [{}]}");

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
        assertThat(result.err().lines()).singleElement().asString().contains("acks", "all, -1, 0, 1");
    }

    @Test
    void refusesWhatRunWouldAndWarnsOfWhatItWouldIgnore() throws IOException {
        Cli.Result refused = check("{kafka: {properties: {transaction.timeout.ms: 1500}}, channels: [{}]}");
        Cli.Result warned = check("{kafka: {properties: {group.id: mine}}, channels: [{}]}");

        assertThat(refused.exitCode()).isEqualTo(2);
        assertThat(refused.err()).contains("at most half");
        assertThat(warned.exitCode()).isZero();
        assertThat(warned.err()).contains("Warning", "group.id");
    }

    @Test
    void showsWhatEachSignalInherits() throws IOException {
        Cli.Result result = check("""
        channels:
          - window: 10s
            decimate: 64
            nominalHz: 50
            find: {most: 4}
            spectrum: 1s
            signals:
              - {name: a, tune: auto, band: [2k, 3k], estimators: [{smoother: kay, length: 500ms, every: 0.1s}]}
              - {name: b, decimate: 4, phaseOrder: 2, readings: false, reference: block}
        """);

        assertThat(result.out())
                .contains("frequency-readings, frequency-spectra")
                .endsWith("""
        rule "*" of line 2: reorderBlocks 4, spectrum 1s
          signal a: window 10s, readings, nominalHz 50, tune auto, band 2000 to 3000, decimate 64
            kay-unwrapped-500ms: kay, unwrapped, length 500ms, every 0.1s
          signal b: window 10s, reference block, nominalHz 50, decimate 4, phaseOrder 2
            erl-unwrapped-25: erl, unwrapped, length 25, shape 2, every 1
          find: most 4, holdFor 1min, window 10s, readings, decimate 64
            kay-unwrapped-1s: kay, unwrapped, length 1s, every 100ms
        """);
    }

    private Cli.Result check(String text, String... flags) throws IOException {
        Path file = Files.writeString(directory.resolve("job.yaml"), text);
        return Cli.run(Stream.concat(Stream.of("check", file.toString()), Stream.of(flags))
                .toArray(String[]::new));
    }
}
