package io.freqtrack.cli.options;

import io.freqtrack.KafkaSettings;
import io.freqtrack.UsageException;
import io.freqtrack.config.JobFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that reaches Kafka. */
public final class KafkaOptions {
    @Option(
            names = "--bootstrap-servers",
            paramLabel = "HOST:PORT",
            description = "Kafka's brokers, with commas between (default: the job file's, or "
                    + KafkaSettings.DEFAULT_SERVERS + ").")
    private @Nullable String bootstrapServers;

    @Option(
            names = "--job",
            paramLabel = "FILE",
            description = "Take the brokers, topics, security and framing from this job file.")
    private @Nullable Path job;

    public KafkaSettings settings() {
        KafkaSettings settings = job == null
                ? KafkaSettings.of(KafkaSettings.DEFAULT_SERVERS)
                : JobFile.load(job).kafka();
        return withServersFlag(settings, bootstrapServers);
    }

    /** The settings with the value of {@code --bootstrap-servers}, where that was given. */
    public static KafkaSettings withServersFlag(KafkaSettings settings, @Nullable String servers) {
        try {
            return servers == null ? settings : settings.withBootstrapServers(servers);
        } catch (IllegalArgumentException e) {
            throw new UsageException(
                    String.valueOf(e.getMessage()).replaceFirst("^bootstrapServers", "--bootstrap-servers"), e);
        }
    }
}
