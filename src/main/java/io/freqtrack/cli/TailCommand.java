package io.freqtrack.cli;

import io.freqtrack.KafkaSettings;
import io.freqtrack.Text;
import io.freqtrack.UsageException;
import io.freqtrack.cli.console.StopSignal;
import io.freqtrack.cli.format.Export;
import io.freqtrack.cli.format.FormatOptions;
import io.freqtrack.cli.options.KafkaOptions;
import io.freqtrack.cli.tail.ChannelOptions;
import io.freqtrack.cli.tail.RecordPrinter;
import io.freqtrack.kafka.OutputReader;
import io.freqtrack.kafka.Topics;
import io.freqtrack.wire.RecordType;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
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
        abbreviateSynopsis = true,
        description = {
            "Print the job's committed output as JSON lines.",
            "Readings can also take the formats of --as. The records of a named or found signal have the channel INPUT/NAME."
        },
        footer = {
            "",
            "Examples:",
            "  freqtrack tail errors --from-beginning --exit-when-idle 5s",
            "  freqtrack tail readings --signals-of station-1 --as csv"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class TailCommand implements Callable<Integer> {
    private static final int POLL_MILLIS = 100;
    /** After this long without a record, while some may be left, it is asked whether Kafka is still there. */
    private static final int STALL_SECONDS = 5;

    @ParentCommand
    private Main main;

    @Parameters(
            paramLabel = "tracks|errors|readings|spectra|dead-letters",
            completionCandidates = Kinds.class,
            description =
                    "The frequency tracks, the windows of errors, the counter's readings, the spectra, or the input that could not be used.")
    private String kind;

    @Option(names = "--from-beginning", description = "Start at the oldest record, not at the next new one.")
    private boolean fromBeginning;

    @Mixin
    private ChannelOptions channels;

    @Option(
            names = "--exit-when-idle",
            paramLabel = "TIME",
            description = "End once all is read and nothing has been printed for this long, such as 5s.")
    private @Nullable Duration exitWhenIdle;

    @Mixin
    private FormatOptions format;

    @Mixin
    private KafkaOptions kafka;

    @Override
    public Integer call() {
        RecordType type = recordType();
        checkFormat(type);
        KafkaSettings settings = kafka.settings();
        try (OutputReader reader =
                        OutputReader.open(settings, fromBeginning ? OutputReader.BEGINNING : OutputReader.NOW, type);
                StopSignal stop = StopSignal.install();
                Export export = format.open(main.console().out());
                RecordPrinter printer = new RecordPrinter(
                        main.console(),
                        channels,
                        format.isNamed() ? export.readings("--channel", channel -> channel) : null)) {
            if (!reader.missingTopics().isEmpty()) {
                main.console()
                        .message("The topic " + type.topic(settings) + " does not exist yet; a job creates it"
                                + (type.isOptional() ? " where a rule writes to it." : "."));
            } else if (!fromBeginning) {
                main.console()
                        .message("Waiting for new records in " + type.topic(settings)
                                + "; --from-beginning shows the earlier ones too.");
            }
            follow(reader, printer, stop, settings);
        }
        return ExitCode.OK;
    }

    private void follow(OutputReader reader, RecordPrinter printer, StopSignal stop, KafkaSettings settings) {
        long heardNanos = System.nanoTime();
        while (!stop.requested() && !main.console().outClosed()) {
            if (reader.poll(Duration.ofMillis(POLL_MILLIS), printer) > 0) {
                heardNanos = System.nanoTime();
            }
            printer.flush();
            if (exitWhenIdle == null || printer.idle().compareTo(exitWhenIdle) < 0) {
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
    }

    private RecordType recordType() {
        return switch (kind.toLowerCase(Locale.ROOT)) {
            case "tracks" -> RecordType.TRACK;
            case "errors" -> RecordType.WINDOW;
            case "readings" -> RecordType.READING;
            case "spectra" -> RecordType.SPECTRUM;
            case "dead-letters" -> RecordType.DEAD_LETTER;
            default ->
                throw new UsageException(
                        "tail takes tracks, errors or dead-letters, and readings or spectra where a rule writes them; got "
                                + Text.quoted(kind));
        };
    }

    private void checkFormat(RecordType type) {
        if (format.isNamed() && type != RecordType.READING) {
            throw new UsageException("--as is for 'tail readings'; " + kind + " come as JSON lines");
        }
        if (format.hasFile() && !format.isNamed()) {
            throw new UsageException("--out is for 'tail readings --as FORMAT'; send JSON lines to a file with >");
        }
        format.check(List.of());
    }

    private static Duration since(long nanos) {
        return Duration.ofNanos(System.nanoTime() - nanos);
    }

    /** For the shell's completion. */
    static final class Kinds implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return List.of("tracks", "errors", "readings", "spectra", "dead-letters")
                    .iterator();
        }
    }
}
