package io.freqtrack.cli.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.freqtrack.channel.data.Reading;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import picocli.CommandLine;

/** What some flags make of readings. */
record Exported(String text, List<String> warnings) {
    static Exported of(List<Reading> readings, String... flags) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Export export = options(flags).open(new PrintStream(bytes, false, UTF_8))) {
            ReadingWriter writer = export.readings("--signal", channel -> channel);
            readings.forEach(writer::write);
            List<String> warnings = writer.finish();
            return new Exported(bytes.toString(UTF_8), warnings);
        }
    }

    static FormatOptions options(String... flags) {
        FormatOptions options = new FormatOptions();
        new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(flags);
        options.check(List.of());
        return options;
    }
}
