package io.freqtrack.cli.options;

import io.freqtrack.Text;
import io.freqtrack.UsageException;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.cli.console.Console;
import io.freqtrack.recording.Recording;
import io.freqtrack.recording.layout.Overrides;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The recording that a command reads, and the flags that override what its header or its name says. */
public final class RecordingOptions {
    @Parameters(
            paramLabel = "FILE",
            arity = "0..1",
            description =
                    "Raw samples (.cu8, .cs16, .cf32 and so on), WAV, FLAC, Ogg Vorbis, SigMF, .sdriq or BLUE, compressed or"
                            + " not; - for standard input.")
    private @Nullable Path file;

    @Option(
            names = "--format",
            paramLabel = "TYPE",
            description = "The samples' SigMF datatype, such as cu8, ci16_le, cf32_le or the real ri16_le.")
    private @Nullable String format;

    @Option(names = "--sample-rate", paramLabel = "HZ", description = "Such as 2.4M; 1 gives cycles per sample.")
    private @Nullable Double sampleRateHz;

    @Option(names = "--center", paramLabel = "HZ", description = "The frequency that the receiver was tuned to.")
    private @Nullable Double centerHz;

    @Option(
            names = "--start-time",
            paramLabel = "TIME",
            description = "The start, such as 2025-03-01T10:15:00Z, or now.")
    private @Nullable String startTime;

    @Option(
            names = "--file-channel",
            paramLabel = "N",
            description = "Which of the file's channels to read, from 0. It makes two channels stereo audio, not IQ.")
    private @Nullable Integer fileChannel;

    @Option(names = "--iq", description = "Take two channels, or the values of a raw .s16 or the like, as I and Q.")
    private boolean iq;

    @Option(
            names = "--recording",
            paramLabel = "NAME",
            description = "Which recording of a .sigmf, tar or zip archive to read.")
    private @Nullable String recordingName;

    /** Warnings wait for {@link #announce}, so that a refusal is the only message. */
    private final List<String> heldNotes = new ArrayList<>();

    private Consumer<String> notes = heldNotes::add;

    /** A command that can read a channel instead asks this first. */
    public boolean hasFile() {
        return file != null;
    }

    public Path file() {
        if (file == null) {
            throw new UsageException("Missing required parameter: 'FILE'; give a recording, or - for standard input");
        }
        return file;
    }

    /** The file's base name. */
    public String name() {
        return isStandardInput() ? "standard input" : String.valueOf(file().getFileName());
    }

    /** Whether the samples come through standard input or a named pipe. */
    public boolean isPipe() {
        return isStandardInput()
                || (Files.exists(file()) && !Files.isRegularFile(file()) && !Files.isDirectory(file()));
    }

    /** Opens the recording. {@code aroundPipe} wraps the stream of a pipe. */
    public Recording open(Console console, UnaryOperator<InputStream> aroundPipe) {
        Overrides overrides =
                new Overrides(format(), sampleRateHz, centerHz, startTime(), fileChannel, recordingName, iq);
        Consumer<String> laterNotes = note -> notes.accept(note);
        if (isStandardInput()) {
            return Recording.open(aroundPipe.apply(console.in()), name(), overrides, laterNotes);
        }
        if (!isPipe()) {
            return Recording.open(file(), overrides, laterNotes);
        }
        try {
            InputStream pipe = aroundPipe.apply(new FileInputStream(file().toFile()));
            return Recording.open(pipe, file().toString(), overrides, laterNotes);
        } catch (FileNotFoundException e) {
            throw new UsageException("cannot read " + e.getMessage(), e);
        }
    }

    /**
     * Tells the user what is read, and where each value came from.
     *
     * @param unknownStart what the command does where nothing tells the start
     */
    public void announce(Console console, Recording recording, String unknownStart) {
        console.message(name() + (recording.sampleCount() == 0 ? ":" : ": " + recording.sampleCount() + " samples"));
        recording.describe(unknownStart).forEach(line -> console.message("  " + line));
        notes = note -> console.message("warning: " + note);
        heldNotes.forEach(notes);
    }

    private boolean isStandardInput() {
        return file().toString().equals("-");
    }

    private @Nullable SampleFormat format() {
        return format == null ? null : Flags.format(format);
    }

    private @Nullable Instant startTime() {
        if (startTime == null) {
            return null;
        }
        try {
            return startTime.equalsIgnoreCase("now")
                    ? Instant.now()
                    : OffsetDateTime.parse(startTime).toInstant();
        } catch (DateTimeException e) {
            throw new UsageException(
                    "--start-time must be now, or a time with its zone such as 2025-03-01T10:15:00Z, got "
                            + Text.quoted(startTime),
                    e);
        }
    }
}
