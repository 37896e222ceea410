package io.freqtrack.local;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/** Keeps one user from running a job twice on this machine, where the two would abort each other's transactions. */
final class JobLock implements AutoCloseable {
    private final Path file;
    private final FileChannel channel;

    private JobLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** @param inputTopicId tells Kafka clusters apart, whatever address they are reached by */
    static JobLock take(String jobName, String inputTopicId) throws IOException {
        String identity = String.join("/", System.getProperty("user.name"), jobName, inputTopicId);
        Path file = Path.of(
                System.getProperty("java.io.tmpdir"),
                "freqtrack-" + UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8)) + ".lock");
        return new JobLock(
                file,
                FileLocks.take(
                        file,
                        "the job " + jobName + " already runs on this machine, and two would abort each other's"
                                + " output; stop it, or give this one another name"));
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            Files.deleteIfExists(file);
        }
    }
}
