package io.freqtrack.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.KafkaSettings;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.NamedEstimator;
import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.Smoother;
import io.freqtrack.dsp.SmootherSpec;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JobFileTest {
    private static final String EVERY_KEY = """
            name: site-1
            kafka:
              bootstrapServers: [a:1, b:2]
              input: in
              tracks: out
              errors: err
              deadLetters: dead
              partitions: 12
              properties: {ssl.enabled.protocols: [TLSv1.2, TLSv1.3], client: {id: 007}, client.rack: ""}
              framing: confluent
              registry: {url: "https://registry:8081/", username: bob, password: "${SECRET:-none}"}
            window: 250ms
            delivery: at-least-once
            reorderBlocks: 0
            idleAfter: 1min
            forgetAfter: 2h
            channels:
              - match: "größe-*"
                nominalHz: 2.4M
                window: 10s
                reorderBlocks: 64
                swapIq: true
                removeDc: yes
                tune: -12.5k
                decimate: 1e2
                squelchDb: -40
                estimators:
                  - {name: fast, smoother: CIC, domain: Complex, length: 031, stages: 4, every: 1k}
                  - {smoother: lsq, shape: 3}
                  - {smoother: but, order: 2}
              - {match: other, tune: Auto}
            flink:
              parallelism.default: 2
              state: {backend: {type: rocksdb}}
            """;

    @TempDir
    private Path directory;

    @Test
    void everyKeyButChannelsHasADefault() {
        JobConfig job = parse("channels: [{}]");

        assertThat(job.name()).isEqualTo("freqtrack");
        assertThat(job.kafka())
                .isEqualTo(new KafkaSettings(
                        "localhost:9092",
                        "iq-blocks",
                        "frequency-tracks",
                        "frequency-errors",
                        "iq-dead-letters",
                        4,
                        Map.of(),
                        null));
        assertThat(job.delivery()).isEqualTo(Delivery.EXACTLY_ONCE);
        assertThat(job.idleAfter()).hasSeconds(5);
        assertThat(job.forgetAfter()).hasDays(7);
        assertThat(job.flink()).isEmpty();
        NamedEstimator estimator =
                new NamedEstimator("erl-unwrapped-25", EstimatorSpec.of(Smoother.ERL, Domain.UNWRAPPED, 25));
        assertThat(job.settingsFor("any"))
                .isEqualTo(new ChannelSettings(FrontEndSpec.NONE, List.of(estimator), null, 1000, 4));
    }

    @Test
    void readsEveryKey() {
        JobConfig job = JobFile.parse(EVERY_KEY, Map.of("SECRET", "s3"));

        assertThat(job.name()).isEqualTo("site-1");
        Map<String, String> properties =
                Map.of("ssl.enabled.protocols", "TLSv1.2,TLSv1.3", "client.id", "007", "client.rack", "");
        KafkaSettings.Registry registry = new KafkaSettings.Registry("https://registry:8081", "bob", "s3");
        assertThat(job.kafka())
                .isEqualTo(new KafkaSettings("a:1,b:2", "in", "out", "err", "dead", 12, properties, registry));
        assertThat(job.delivery()).isEqualTo(Delivery.AT_LEAST_ONCE);
        assertThat(job.idleAfter()).isEqualTo(Duration.ofMinutes(1));
        assertThat(job.forgetAfter()).isEqualTo(Duration.ofHours(2));
        assertThat(job.flink()).isEqualTo(Map.of("parallelism.default", "2", "state.backend.type", "rocksdb"));
        List<NamedEstimator> estimators = List.of(
                new NamedEstimator(
                        "fast",
                        new EstimatorSpec(SmootherSpec.of(Smoother.CIC, 31).withStages(4), Domain.COMPLEX, 1000)),
                NamedEstimator.of(
                        new EstimatorSpec(SmootherSpec.of(Smoother.LSQ, 25).withShape(3), Domain.UNWRAPPED, 1)),
                NamedEstimator.of(
                        new EstimatorSpec(SmootherSpec.of(Smoother.BUT, 25).withOrder(2), Domain.UNWRAPPED, 1)));
        assertThat(job.settingsFor("größe-1"))
                .isEqualTo(new ChannelSettings(
                        new FrontEndSpec(true, true, -12_500, false, 100, -40.0), estimators, 2.4e6, 10_000, 64));
        ChannelSettings other = job.settingsFor("other");
        assertThat(other.unnamed().frontEnd().autoTune()).isTrue();
        assertThat(other.unnamed().windowMillis()).isEqualTo(250);
        assertThat(other.reorderBlocks()).isZero();
    }

    @Test
    void theFirstMatchWinsAmongNamesAndPatterns() {
        JobConfig job = parse("""
                channels:
                  - match: a1
                  - match: a*
                  - match: a2
                  - match: b1
                  - match: "?1"
                  - match: a*
                """);

        assertThat(List.of("a1", "a2", "b1", "c1"))
                .map(name -> job.ruleFor(name).line())
                .containsExactly(2, 3, 5, 6);
        assertThat(job.settingsFor("c2")).isNull();
        assertThat(job.shadowedRules().keySet()).map(ChannelRule::line).containsExactly(4, 7);
    }

    @Test
    void whatAVariableHoldsIsNeverReadAsYaml() {
        String awkward = "a\"\nname: other # ${HOME} $1 \\";
        JobConfig job = JobFile.parse("""
                name: ${EMPTY:-fallback}-${UNSET:-1}
                channels: [{}] # ${UNSET} in a comment
                flink:
                  awkward: ${AWKWARD}
                  literal: $${HOME} $HOME
                """, Map.of("EMPTY", "", "AWKWARD", awkward, "HOME", "/home"));

        assertThat(job.name()).isEqualTo("fallback-1");
        assertThat(job.flink()).isEqualTo(Map.of("awkward", awkward, "literal", "${HOME} $HOME"));
    }

    @Test
    void rulesCanShareByAnchorsAndMerges() {
        JobConfig job = parse("channels:\n  - &base {match: a, decimate: 4, estimators: &shared [{length: 9}]}\n"
                + "  - {<<: *base, match: b}\n" + "  - {estimators: *shared}\n".repeat(100));

        assertThat(job.settingsFor("b")).isEqualTo(job.settingsFor("a"));
        assertThat(job.settingsFor("c").unnamed().estimators())
                .isEqualTo(job.settingsFor("a").unnamed().estimators());
    }

    @Test
    void travelsWithTheVariablesThatItNamesAndNoOthers() {
        JobConfig job = JobFile.parse(EVERY_KEY, Map.of("SECRET", "s3", "UNRELATED", "private"));
        job = job.withKafka(job.kafka().withBootstrapServers("c:3"));

        byte[] bytes = SerializationUtils.serialize(job);

        assertSameJob(SerializationUtils.deserialize(bytes), job);
        assertThat(bytes).asString(Charset.forName("ISO-8859-1")).doesNotContain("private");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsAnyUnicodeEncodingAndLineEnding(String encoding) throws IOException {
        for (String mark : List.of("", "\ufeff")) {
            for (String lineEnd : List.of("\n", "\r\n", "\r")) {
                byte[] bytes = (mark + EVERY_KEY.replace("\n", lineEnd)).getBytes(Charset.forName(encoding));

                assertSameJob(load(bytes), JobFile.parse(EVERY_KEY, System.getenv()));
            }
        }
    }

    @Test
    void aLegacyCodePageDoesNoHarmInAComment() throws IOException {
        byte[] bytes = "name: a # größe\nchannels: [{}]".getBytes(Charset.forName("windows-1252"));

        assertThat(load(bytes).name()).isEqualTo("a");
    }

    private JobConfig load(byte[] bytes) throws IOException {
        return JobFile.load(Files.write(directory.resolve("job.yaml"), bytes));
    }

    private static void assertSameJob(JobConfig actual, JobConfig expected) {
        assertThat(actual.name()).isEqualTo(expected.name());
        assertThat(actual.kafka()).isEqualTo(expected.kafka());
        assertThat(actual.rules()).isEqualTo(expected.rules());
        assertThat(actual.flink()).isEqualTo(expected.flink());
    }

    private static JobConfig parse(String text) {
        return JobFile.parse(text, Map.of());
    }
}
