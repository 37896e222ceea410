package io.freqtrack.cli.format;

import io.freqtrack.Text;
import io.freqtrack.UsageException;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how and where rows or readings are written. */
public final class FormatOptions {
    private static final int MAX_SITE = 9999;

    @Option(
            names = "--as",
            paramLabel = "FORMAT",
            description = "csv; npy for NumPy, with --out; or the readings as strf for rffit, tdm for CCSDS tools, or"
                    + " phase for Stable32, TimeLab and allantools.")
    private @Nullable Format format;

    @Option(names = "--out", paramLabel = "FILE", description = "Write to this file, not to standard output.")
    private @Nullable Path file;

    @Option(
            names = "--site",
            paramLabel = "N",
            description = "For strf: your site's number in its sites.txt (default: 0).")
    private @Nullable Integer site;

    @Option(
            names = "--receiver",
            paramLabel = "NAME",
            description = "For tdm: the receiving participant (default: STATION).")
    private @Nullable String receiver;

    @Option(
            names = "--transmitter",
            paramLabel = "NAME",
            description = "For tdm: the sending participant (default: the signal's name).")
    private @Nullable String transmitter;

    @Option(
            names = "--originator",
            paramLabel = "NAME",
            description = "For tdm: who made the message (default: freqtrack).")
    private @Nullable String originator;

    /** CSV where none is named. */
    public Format format() {
        return Objects.requireNonNullElse(format, Format.CSV);
    }

    /** Whether {@code --as} was given. */
    public boolean isNamed() {
        return format != null;
    }

    public boolean hasFile() {
        return file != null;
    }

    /** Refuses flags that do not go together, and a file that cannot be written or is one of the command's inputs. */
    public void check(List<Path> inputs) {
        if (site != null && format != Format.STRF) {
            throw new UsageException("--site is for --as strf; add that");
        }
        if (site != null && (site < 0 || site > MAX_SITE)) {
            throw new UsageException("--site must be from 0 to " + MAX_SITE + ", got " + site);
        }
        checkName("--receiver", receiver);
        checkName("--transmitter", transmitter);
        checkName("--originator", originator);
        if (file != null) {
            checkFile(file, inputs);
        } else if (format == Format.NPY) {
            throw new UsageException(
                    "--as npy needs a file, since an array's length stands at its start; add --out FILE.npy");
        }
    }

    /** Empties the file of {@code --out}, so call it once nothing else can be refused. */
    public Export open(PrintStream standardOutput) {
        return new Export(this, standardOutput, file == null ? null : new OutputFile(file));
    }

    ReadingLines lines() {
        return switch (format()) {
            case STRF -> new StrfLines(Objects.requireNonNullElse(site, 0));
            case TDM ->
                new TdmLines(
                        Objects.requireNonNullElse(originator, "freqtrack"),
                        Objects.requireNonNullElse(receiver, "STATION"),
                        transmitter);
            case PHASE -> new PhaseLines();
            case CSV, NPY -> throw new IllegalStateException(format + " is a table");
        };
    }

    private void checkName(String flag, @Nullable String name) {
        if (name == null) {
            return;
        }
        if (format != Format.TDM) {
            throw new UsageException(flag + " is for --as tdm; add that");
        }
        if (name.isBlank()
                || name.length() > TdmLines.NAME_LENGTH
                || TdmLines.FORBIDDEN_IN_NAMES.matcher(name).find()) {
            throw new UsageException(flag + " must be 1 to " + TdmLines.NAME_LENGTH
                    + " printable ASCII characters without square brackets, as a TDM needs, got " + Text.quoted(name));
        }
    }

    private void checkFile(Path out, List<Path> inputs) {
        Path directory = out.toAbsolutePath().getParent();
        if (directory == null || !Files.isDirectory(directory)) {
            throw new UsageException("cannot write " + out + ": there is no directory " + directory);
        }
        boolean exists = Files.exists(out);
        if (Files.isDirectory(out) || !Files.isWritable(exists ? out : directory)) {
            throw new UsageException("cannot write " + out + "; choose another file");
        }
        String name = String.valueOf(out.getFileName()).toLowerCase(Locale.ROOT);
        if (name.endsWith(".png") || name.endsWith(".svg")) {
            throw new UsageException(
                    "--out takes the rows, and " + out + " is a picture's name; estimate draws with --plot");
        }
        for (Format other : Format.values()) {
            if (format == null && other != Format.CSV && name.endsWith("." + other)) {
                throw new UsageException("--out would write CSV into " + out + "; add --as " + other);
            }
        }
        // Either file of a SigMF pair names the recording.
        boolean ofPair = name.contains(".sigmf-");
        if (exists && (ofPair || inputs.stream().anyMatch(input -> isSameFile(input, out)))) {
            throw new UsageException("--out would overwrite the input " + out + "; choose another file");
        }
    }

    private static boolean isSameFile(Path input, Path out) {
        try {
            return Files.isSameFile(input, out);
        } catch (IOException noSuchInput) {
            return false;
        }
    }
}
