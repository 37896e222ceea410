package io.freqtrack.config;

import io.freqtrack.Text;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Numbers and durations as people type them: {@code 2.4M}, {@code 1e6}, {@code 500ms}. Scaling is done in decimal, so
 * {@code 1.1k} is exactly 1100. Anything else is refused by an IllegalArgumentException that says what would be right.
 */
public final class Quantities {
    private static final int MAX_CHARS = 100;
    private static final String DECIMAL = "([+-]?(?:\\d+(?:_\\d+)*(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d{1,3})?)\\h*";
    /** A small m is left out: it is as often meant for mega as for milli. */
    private static final Pattern NUMBER = Pattern.compile(DECIMAL + "([kKMG]?)(?i:Hz)?");

    private static final Pattern DURATION = Pattern.compile(DECIMAL + "([a-zA-Z]+)");

    private static final Pattern SIZE = Pattern.compile(DECIMAL + "(?i:([kmgt]?)i?b?)");

    private enum Unit {
        D(Duration.ofDays(1), "day", "days"),
        H(Duration.ofHours(1), "hour", "hours"),
        MIN(Duration.ofMinutes(1), "m", "minute", "minutes"),
        S(Duration.ofSeconds(1), "sec", "second", "seconds"),
        MS(Duration.ofMillis(1)),
        US(Duration.ofNanos(1000)),
        NS(Duration.ofNanos(1));

        final long nanos;
        final String spellings;

        Unit(Duration length, String... otherNames) {
            nanos = length.toNanos();
            spellings = " " + symbol() + " " + String.join(" ", otherNames) + " ";
        }

        String symbol() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private Quantities() {}

    /** A finite number. */
    public static double number(String text) {
        double value = decimal(text, "a number such as 1500, 48k, 2.4M or 1e6").doubleValue();
        if (Double.isInfinite(value)) {
            throw new IllegalArgumentException(Text.quoted(text) + " is too large");
        }
        return value;
    }

    public static long integer(String text) {
        String expected = "a whole number such as 25, 48k or 1e6";
        BigDecimal value = decimal(text, expected).stripTrailingZeros();
        if (value.scale() > 0) {
            throw refusal(text, expected);
        }
        return exact(value, text);
    }

    /** A whole number that fits an int. */
    public static int smallInteger(String text) {
        long value = integer(text);
        if (value != (int) value) {
            throw new IllegalArgumentException(Text.quoted(text) + " is too large");
        }
        return (int) value;
    }

    /** A duration that is not negative. Only zero may come without a unit. */
    public static Duration duration(String text) {
        if (text.strip().equals("0")) {
            return Duration.ZERO;
        }
        String expected = "a duration with its unit, such as 500ms, 5s, 10min, 2h or 7d";
        Matcher parts = match(DURATION, text, expected);
        String spelling = " " + parts.group(2).toLowerCase(Locale.ROOT) + " ";
        Unit unit = Arrays.stream(Unit.values())
                .filter(candidate -> candidate.spellings.contains(spelling))
                .findFirst()
                .orElseThrow(() -> refusal(text, expected));
        BigDecimal nanos = digits(parts).multiply(BigDecimal.valueOf(unit.nanos));
        // A capital M is mega or a month, but no minute.
        if (nanos.signum() < 0
                || nanos.stripTrailingZeros().scale() > 0
                || parts.group(2).equals("M")) {
            throw refusal(text, expected);
        }
        return Duration.ofNanos(exact(nanos, text));
    }

    /** A size in bytes. As in Flink's options, {@code 1MB} and {@code 1MiB} are both 2^20. */
    public static long bytes(String text) {
        Matcher parts = match(SIZE, text, "a size such as 512MB or 2GB");
        int power =
                " kmgt".indexOf(parts.group(2).isEmpty() ? " " : parts.group(2).toLowerCase(Locale.ROOT));
        return exact(
                digits(parts).multiply(BigDecimal.valueOf(1L << (10 * power))).setScale(0, RoundingMode.DOWN), text);
    }

    /** The shortest text that {@link #duration} reads back: in the largest unit that divides it. */
    public static String format(Duration duration) {
        long nanos = duration.toNanos();
        Unit unit = Arrays.stream(Unit.values())
                .filter(candidate -> nanos == 0 ? candidate == Unit.S : nanos % candidate.nanos == 0)
                .findFirst()
                .orElseThrow();
        return nanos / unit.nanos + unit.symbol();
    }

    private static BigDecimal decimal(String text, String expected) {
        Matcher parts = match(NUMBER, text, expected);
        int exponent = switch (parts.group(2)) {
            case "k", "K" -> 3;
            case "M" -> 6;
            case "G" -> 9;
            default -> 0;
        };
        return digits(parts).scaleByPowerOfTen(exponent);
    }

    private static Matcher match(Pattern pattern, String text, String expected) {
        // Documents write a negative number with the minus sign, U+2212.
        Matcher parts = pattern.matcher(text.strip().replace('−', '-'));
        if (text.length() > MAX_CHARS || !parts.matches()) {
            throw refusal(text, expected);
        }
        return parts;
    }

    private static BigDecimal digits(Matcher parts) {
        return new BigDecimal(parts.group(1).replace("_", ""));
    }

    private static long exact(BigDecimal whole, String text) {
        try {
            return whole.longValueExact();
        } catch (ArithmeticException e) {
            throw new IllegalArgumentException(Text.quoted(text) + " is too large", e);
        }
    }

    private static IllegalArgumentException refusal(String text, String expected) {
        String hint = text.contains(",") ? "; write a decimal point, and no commas" : "";
        return new IllegalArgumentException(Text.quoted(text) + " is not " + expected + hint);
    }
}
