package io.freqtrack.config;

import io.freqtrack.Text;
import io.freqtrack.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.nodes.Node;

/** Reads job files. A mistake in one is a {@link UsageException} with the line and what would be right. */
public final class JobFile {
    static final List<String> KEYS = List.of(
            "name",
            "kafka",
            "window",
            "delivery",
            "reorderBlocks",
            "idleAfter",
            "forgetAfter",
            "stateBudget",
            "channels",
            "flink");

    private static final int MAX_MEBIBYTES = 2;
    private static final long MIN_BUDGET_BYTES = 1 << 20;
    private static final Duration MAX_WAIT = Duration.ofDays(3650);
    private static final String NO_CHANNELS = "channels is missing; the least job file is 'channels: [{match: \"*\"}]'";

    private JobFile() {}

    /** Reads a file, with this process's environment. */
    public static JobConfig load(Path file) {
        return parse(new JobSource(file.toString(), YamlText.decode(read(file)), System.getenv()));
    }

    public static JobConfig parse(String text, Map<String, String> environment) {
        return parse(new JobSource("job file", text, environment));
    }

    static JobConfig parse(JobSource source) {
        Node root = YamlText.parse(source);
        if (root == null) {
            throw source.mistake(1, NO_CHANNELS);
        }
        Value file = new Value(source, "a job file", Value.lineOf(root), root);
        Section top = new Section(file, KEYS);
        Value channels = top.get("channels").orElseThrow(() -> file.mistake(NO_CHANNELS));
        return new JobConfig(
                source,
                general(top),
                top.get("kafka").map(KafkaSection::read).orElse(KafkaSection.DEFAULTS),
                new RuleIndex(ChannelsSection.read(channels, top)));
    }

    private static JobConfig.General general(Section top) {
        Duration idleAfter = top.get("idleAfter", JobFile::waitingTime, Duration.ofSeconds(5));
        Duration forgetAfter = top.get("forgetAfter", JobFile::waitingTime, Duration.ofDays(7));
        if (forgetAfter.compareTo(idleAfter) < 0) {
            throw top.get("forgetAfter")
                    .or(() -> top.get("idleAfter"))
                    .orElseThrow()
                    .mistake("forgetAfter (" + Quantities.format(forgetAfter) + ") must not be shorter than idleAfter ("
                            + Quantities.format(idleAfter) + ")");
        }
        return new JobConfig.General(
                top.get("name", JobFile::name, "freqtrack"),
                top.get("delivery")
                        .map(value -> value.oneOf(List.of(Delivery.values())))
                        .orElse(Delivery.EXACTLY_ONCE),
                idleAfter,
                forgetAfter,
                top.get("stateBudget")
                        .map(value -> value.as(JobFile::budgetBytes))
                        .orElse(null),
                top.get("flink")
                        .map(value -> Options.read(value, ";", Map.of()))
                        .orElse(Map.of()));
    }

    private static String name(String text) {
        if (!text.strip().matches("[a-zA-Z0-9._-]{1,200}")) {
            throw new IllegalArgumentException(
                    "name must be up to 200 letters, digits, dots, hyphens and underscores, got " + Text.quoted(text));
        }
        return text.strip();
    }

    private static Duration waitingTime(String text) {
        Duration time = Quantities.duration(text);
        if (time.toMillis() < 1 || time.compareTo(MAX_WAIT) > 0) {
            throw new IllegalArgumentException(
                    Text.quoted(text) + " is not from 1ms to " + Quantities.format(MAX_WAIT));
        }
        return time;
    }

    private static long budgetBytes(String text) {
        long bytes = Quantities.bytes(text);
        if (bytes < MIN_BUDGET_BYTES) {
            throw new IllegalArgumentException(
                    "stateBudget must be 1MB or more, such as 2GB, got " + Text.quoted(text));
        }
        return bytes;
    }

    private static byte[] read(Path file) {
        if (Files.isDirectory(file)) {
            throw new UsageException(file + " is a directory; name a job file, such as jobs/example.yaml");
        }
        int maxBytes = MAX_MEBIBYTES << 20;
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(maxBytes + 1);
            if (bytes.length > maxBytes) {
                throw new UsageException(
                        file + " is over " + MAX_MEBIBYTES + " MiB, the limit for a job file; is it the right file?");
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw new UsageException("there is no job file " + file + "; freqtrack's own folder jobs has examples", e);
        } catch (AccessDeniedException e) {
            throw new UsageException("cannot read the job file " + file + ": permission denied", e);
        } catch (IOException e) {
            throw new UsageException("cannot read the job file " + file + ": " + Text.rootMessage(e), e);
        }
    }
}
