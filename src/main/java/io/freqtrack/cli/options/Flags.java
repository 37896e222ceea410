package io.freqtrack.cli.options;

import io.freqtrack.UsageException;
import io.freqtrack.channel.data.SampleFormat;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** A flag has its job-file key's name, so a refusal that begins with the key serves both. */
public final class Flags {
    private static final Set<String> KEYS = Set.of(
            "iqSkew",
            "swapIq",
            "removeDc",
            "tune",
            "band",
            "decimate",
            "phaseOrder",
            "squelchDb",
            "smoother",
            "domain",
            "length",
            "stages",
            "shape",
            "order",
            "every",
            "window",
            "nominalHz",
            "most");

    private Flags() {}

    /** The flag for a key: {@code --swap-iq} for {@code swapIq}. */
    public static String of(String key) {
        return "--" + key.replaceAll("(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
    }

    public static UsageException refusal(String message) {
        String key = message.split(" ", 2)[0];
        return new UsageException(KEYS.contains(key) ? of(key) + message.substring(key.length()) : message);
    }

    /** Builds settings, whose IllegalArgumentException becomes the user's mistake. */
    public static <T> T refusing(Supplier<T> settings) {
        try {
            return settings.get();
        } catch (IllegalArgumentException e) {
            throw refusal(String.valueOf(e.getMessage()));
        }
    }

    /** Reads {@code --format}. SDR programs have other names for the usual formats, so a refusal translates those. */
    public static SampleFormat format(String name) {
        try {
            return SampleFormat.parse(name);
        } catch (IllegalArgumentException e) {
            String given = name.toLowerCase(Locale.ROOT);
            String meant = given.replaceFirst("^(cs|sc)8$", "ci8")
                    .replaceFirst("^(?:cs|sc|ci)(16|32)$", "ci$1_le")
                    .replaceFirst("^(?:cf|fc)(32|64)$", "cf$1_le");
            throw new UsageException(
                    "--" + e.getMessage() + (meant.equals(given) ? "" : "; that is " + meant + " here"), e);
        }
    }

    /** Reads a flag's value with a parser whose refusals do not name it. */
    static <T> T parse(String key, String text, Function<String, T> parser) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException e) {
            throw new UsageException(of(key) + ": " + e.getMessage(), e);
        }
    }
}
