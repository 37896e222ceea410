package io.freqtrack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.freqtrack.KafkaSettings;
import io.freqtrack.Text;
import io.freqtrack.UsageException;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.cli.console.StopSignal;
import io.freqtrack.cli.format.JsonLines;
import io.freqtrack.cli.options.KafkaOptions;
import io.freqtrack.kafka.OutputReader;
import io.freqtrack.kafka.Topics;
import io.freqtrack.wire.DeadLetter;
import io.freqtrack.wire.OutputListener;
import io.freqtrack.wire.RecordType;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "tail",
        sortOptions = false,
        description = {
            "Print the job's committed output as JSON lines.",
            "For example: freqtrack tail errors --from-beginning --exit-when-idle 5s"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class TailCommand implements Callable<Integer> {
    private static final int MAX_COMPLAINTS = 10;
    private static final int POLL_MILLIS = 100;
    /** After this long without a record, while some may be left, it is asked whether Kafka is still there. */
    private static final int STALL_SECONDS = 5;

    @ParentCommand
    private Main main;

    @Parameters(
            paramLabel = "tracks|errors|dead-letters",
            completionCandidates = Kinds.class,
            description = "The frequency tracks, the windows of errors, or the input that could not be used.")
    private String kind;

    @Option(names = "--from-beginning", description = "Start at the oldest record, not at the next new one.")
    private boolean fromBeginning;

    @Option(names = "--channel", paramLabel = "NAME", description = "Only this channel. Repeat it for several.")
    private List<String> channels = new ArrayList<>();

    @Option(
            names = "--exit-when-idle",
            paramLabel = "TIME",
            description = "End once all is read and nothing has been printed for this long, such as 5s.")
    private @Nullable Duration exitWhenIdle;

    @Mixin
    private KafkaOptions kafka;

    @Override
    public Integer call() {
        RecordType type = recordType();
        KafkaSettings settings = kafka.settings();
        try (OutputReader reader =
                        OutputReader.open(settings, fromBeginning ? OutputReader.BEGINNING : OutputReader.NOW, type);
                StopSignal stop = StopSignal.install()) {
            if (!reader.missingTopics().isEmpty()) {
                main.console().message("The topic " + type.topic(settings) + " does not exist yet; a job creates it.");
            } else if (!fromBeginning) {
                main.console()
                        .message("Waiting for new records in " + type.topic(settings)
                                + "; --from-beginning shows the earlier ones too.");
            }
            follow(reader, stop, settings);
        }
        return ExitCode.OK;
    }

    private void follow(OutputReader reader, StopSignal stop, KafkaSettings settings) {
        Printer printer = new Printer();
        long heardNanos = System.nanoTime();
        while (!stop.requested() && !main.console().outClosed()) {
            if (reader.poll(Duration.ofMillis(POLL_MILLIS), printer) > 0) {
                heardNanos = System.nanoTime();
            }
            if (exitWhenIdle == null || since(printer.printedNanos).compareTo(exitWhenIdle) < 0) {
                continue;
            }
            boolean done = reader.caughtUp();
            // A script must not take a broker that has gone for the end of the records.
            if (done || since(heardNanos).toSeconds() >= STALL_SECONDS) {
                Topics.checkReachable(settings);
                heardNanos = System.nanoTime();
            }
            if (done) {
                break;
            }
        }
        if (printer.skipped > MAX_COMPLAINTS) {
            main.console().message("Skipped " + printer.skipped + " records in all.");
        }
    }

    private RecordType recordType() {
        return switch (kind.toLowerCase(Locale.ROOT)) {
            case "tracks" -> RecordType.TRACK;
            case "errors" -> RecordType.WINDOW;
            case "dead-letters" -> RecordType.DEAD_LETTER;
            default -> throw new UsageException("tail takes tracks, errors or dead-letters, got " + Text.quoted(kind));
        };
    }

    private static Duration since(long nanos) {
        return Duration.ofNanos(System.nanoTime() - nanos);
    }

    /** For the shell's completion. */
    static final class Kinds implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return List.of("tracks", "errors", "dead-letters").iterator();
        }
    }

    private final class Printer implements OutputListener {
        private final JsonLines lines = new JsonLines();
        private long printedNanos = System.nanoTime();
        private long skipped;

        @Override
        public void track(Track track) {
            print(track.channel(), () -> lines.of(track));
        }

        @Override
        public void window(Window window) {
            print(window.channel(), () -> lines.of(window));
        }

        @Override
        public void deadLetter(DeadLetter letter) {
            print(letter.channel(), () -> lines.of(letter));
        }

        @Override
        public void undecodable(Origin origin, String message) {
            if (++skipped <= MAX_COMPLAINTS) {
                main.console()
                        .message("Skipped offset " + origin.offset() + " of " + origin.topic() + ", partition "
                                + origin.partition() + ": " + message);
            }
        }

        private void print(@Nullable String channel, Supplier<String> json) {
            if (channels.isEmpty() || channels.contains(channel)) {
                // One write a line: the stream's own encoder would make one every 8 KiB.
                main.console().out().writeBytes((json.get() + "\n").getBytes(UTF_8));
                printedNanos = System.nanoTime();
            }
        }
    }
}
