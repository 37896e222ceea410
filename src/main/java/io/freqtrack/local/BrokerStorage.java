package io.freqtrack.local;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.freqtrack.Text;
import io.freqtrack.UsageException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** The embedded broker's directory, held by a lock that ends with the process, however that ends. */
public final class BrokerStorage implements AutoCloseable {
    private final Path directory;
    private final boolean temporary;
    private final FileChannel lock;

    private BrokerStorage(Path directory, boolean temporary) {
        this.directory = directory.toAbsolutePath();
        this.temporary = temporary;
        if (this.directory.toString().contains(",")) {
            throw new UsageException("Kafka cannot keep data under a path with a comma, as " + this.directory
                    + " is; choose another with --data");
        }
        try {
            Files.createDirectories(directory);
            lock = FileLocks.take(
                    directory.resolve("broker.lock"),
                    "another broker is using " + directory + "; stop it, or choose another directory with --data");
        } catch (IOException e) {
            String reason = e instanceof FileSystemException ? "" : " (" + Text.rootMessage(e) + ")";
            throw new UsageException(
                    "cannot keep topics in " + directory + reason + "; give --data a directory that you may write to",
                    e);
        }
    }

    public static BrokerStorage in(Path directory) {
        return new BrokerStorage(directory, false);
    }

    public static BrokerStorage temporary() {
        try {
            return new BrokerStorage(Files.createTempDirectory("freqtrack-broker-"), true);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A folder of its own, since Kafka stops at any folder there that it does not know. */
    Path logDirectory() {
        return directory.resolve("kafka");
    }

    /** Prepares a new directory, and leaves a used one alone. */
    void format() throws IOException {
        if (Files.exists(logDirectory().resolve("meta.properties"))) {
            return;
        }
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                    .setNodeId(EmbeddedBroker.NODE_ID)
                    .setClusterId(Uuid.randomUuid().toString())
                    .setControllerListenerName(EmbeddedBroker.CONTROLLER_LISTENER)
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .addDirectory(logDirectory().toString())
                    .setMetadataLogDirectory(logDirectory().toString())
                    .run();
        } catch (Exception e) {
            throw new IOException(e);
        }
    }

    @Override
    public void close() {
        try {
            lock.close();
            if (temporary) {
                Utils.delete(directory.toFile());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
