package io.freqtrack.local;

import io.freqtrack.UsageException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;

/**
 * The folder from which {@code run} resumes. One process holds it at a time.
 *
 * <pre>
 * lock
 * state.properties             the format, whose state this is, and the last run known to have saved any
 * run-N/JOB-ID/chk-M/          the checkpoints of the Nth start; one is complete once it holds _metadata
 * run-N/stop/savepoint-ID/     the savepoint with which that run stopped
 * scratch/                     Flink's temporary files, which a killed run leaves behind
 * </pre>
 */
final class StateDirectory implements AutoCloseable {
    private static final String FORMAT = "1";
    private static final String LOCK = "lock";
    private static final String MANIFEST = "state.properties";
    private static final String NEW_MANIFEST = MANIFEST + ".new";
    private static final String RUN_PREFIX = "run-";
    private static final String CHECKPOINT_PREFIX = "chk-";
    private static final String STOP = "stop";
    private static final String METADATA = "_metadata";
    private static final Set<String> ALLOWED_WHEN_NEW = Set.of(LOCK, NEW_MANIFEST, "lost+found");

    private final Path root;
    private final FileChannel lock;
    private final Properties manifest = new Properties();
    private long run;

    private StateDirectory(Path root, FileChannel lock) {
        this.root = root;
        this.lock = lock;
    }

    /** Takes the folder, which is made where it is missing. */
    static StateDirectory open(Path folder) {
        Path root = folder.toAbsolutePath().normalize();
        try {
            Files.createDirectories(root);
            if (!Files.exists(root.resolve(MANIFEST))
                    && !children(root).stream().allMatch(child -> ALLOWED_WHEN_NEW.contains(name(child)))) {
                throw new UsageException(root + " is not empty and has no " + MANIFEST + ", so it is not a job's"
                        + " state, or is damaged; give --state a new or empty folder");
            }
            String refusal = "another run is using " + root + "; stop it, or give --state another folder";
            return new StateDirectory(root, FileLocks.take(root.resolve(LOCK), refusal));
        } catch (IOException e) {
            throw new UsageException(
                    "cannot keep state in " + root + " (" + e + "); give --state a folder that you" + " may write to",
                    e);
        }
    }

    /**
     * Begins a run, and returns the newest complete checkpoint, if any. An older one is never offered in its place,
     * since that would repeat output which is committed.
     */
    Optional<Path> begin(String jobName, String inputTopic, String inputTopicId) throws IOException {
        readManifest();
        List<Path> runs = numbered(children(root).stream(), RUN_PREFIX);
        Optional<Path> newest = Optional.empty();
        for (Path folder : runs) {
            if (newest.isEmpty() && number(folder) >= savedRun()) {
                newest = newestCheckpoint(folder);
            }
        }
        if (newest.isPresent()) {
            expect("job", jobName, "it belongs to the job " + manifest.getProperty("job") + ", not " + jobName);
            expect("input", inputTopic, "it has read " + manifest.getProperty("input") + ", not " + inputTopic);
            expect(
                    "inputId",
                    inputTopicId,
                    "the topic " + inputTopic + " that it has read was deleted, or is on another Kafka cluster");
        } else if (savedRun() > 0) {
            throw refusal("its newest checkpoint, in " + RUN_PREFIX + savedRun() + ", is missing");
        }
        manifest.setProperty("format", FORMAT);
        manifest.setProperty("job", jobName);
        manifest.setProperty("input", inputTopic);
        manifest.setProperty("inputId", inputTopicId);
        writeManifest();
        run = runs.isEmpty() ? 1 : number(runs.get(0)) + 1;
        FileUtils.deleteDirectory(scratch().toFile());
        Files.createDirectories(scratch());
        return newest;
    }

    Path checkpoints() {
        return root.resolve(RUN_PREFIX + run);
    }

    Path stopSavepoints() {
        return checkpoints().resolve(STOP);
    }

    /** Whether a checkpoint from {@link #begin} is the savepoint of a stop. */
    static boolean isOfAStop(Path checkpoint) {
        return checkpoint.resolveSibling("").endsWith(STOP);
    }

    Path scratch() {
        return root.resolve("scratch");
    }

    /** Notes that this run has a checkpoint of its own, and deletes the earlier runs. */
    synchronized void confirm() throws IOException {
        if (savedRun() == run) {
            return;
        }
        manifest.setProperty("savedRun", Long.toString(run));
        writeManifest();
        for (Path folder : numbered(children(root).stream(), RUN_PREFIX)) {
            if (number(folder) < run) {
                FileUtils.deleteDirectory(folder.toFile());
            }
        }
    }

    UsageException refusal(String cause) {
        return new UsageException("cannot resume from " + root + ": " + cause
                + "; its checkpoints are untouched, and to" + " start without them, give --state another folder");
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            if (run > 0) {
                FileUtils.deleteDirectoryQuietly(scratch().toFile());
            }
        }
    }

    private void readManifest() throws IOException {
        if (!Files.exists(root.resolve(MANIFEST))) {
            return;
        }
        try (Reader reader = Files.newBufferedReader(root.resolve(MANIFEST))) {
            manifest.load(reader);
        } catch (IOException | IllegalArgumentException e) {
            throw refusal(MANIFEST + " cannot be read (" + e + ")");
        }
        String format = manifest.getProperty("format", "");
        if (!format.matches("\\d+") || !manifest.getProperty("savedRun", "0").matches("\\d{1,18}")) {
            throw refusal(MANIFEST + " is damaged");
        }
        expect("format", FORMAT, "a later release wrote it, in format " + format + ", and this one reads " + FORMAT);
    }

    private void writeManifest() throws IOException {
        StringWriter text = new StringWriter();
        manifest.store(text, "The state of a freqtrack job");
        Path fresh = root.resolve(NEW_MANIFEST);
        Files.deleteIfExists(fresh);
        Files.writeString(fresh, text.toString(), StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
        Files.move(fresh, root.resolve(MANIFEST), StandardCopyOption.ATOMIC_MOVE);
    }

    private void expect(String key, String value, String otherwise) {
        if (!value.equals(manifest.getProperty(key))) {
            throw refusal(otherwise);
        }
    }

    private long savedRun() {
        return Long.parseLong(manifest.getProperty("savedRun", "0"));
    }

    private static Optional<Path> newestCheckpoint(Path run) throws IOException {
        try (Stream<Path> folders = Files.walk(run, 2)) {
            List<Path> complete = folders.filter(folder -> Files.exists(folder.resolve(METADATA)))
                    .toList();
            return complete.stream()
                    .filter(folder -> folder.startsWith(run.resolve(STOP)))
                    .findFirst()
                    .or(() -> numbered(complete.stream(), CHECKPOINT_PREFIX).stream()
                            .findFirst());
        }
    }

    /** Those named by the prefix and a number, the highest first. */
    private static List<Path> numbered(Stream<Path> paths, String prefix) {
        return paths.filter(path -> name(path).matches(prefix + "\\d{1,18}"))
                .sorted(Comparator.comparingLong(StateDirectory::number).reversed())
                .toList();
    }

    private static long number(Path numbered) {
        String name = name(numbered);
        return Long.parseLong(name.substring(name.indexOf('-') + 1));
    }

    private static String name(Path path) {
        return String.valueOf(path.getFileName());
    }

    private static List<Path> children(Path folder) throws IOException {
        try (Stream<Path> children = Files.list(folder)) {
            return children.toList();
        }
    }
}
