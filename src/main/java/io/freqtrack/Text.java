package io.freqtrack;

import java.math.BigDecimal;
import java.util.HexFormat;

/** Makes text from files, flags and records fit to stand in a message. */
@Internal
public final class Text {
    private static final int QUOTED_CHARS = 60;

    private Text() {}

    /** The text on one line, with an escape for each character that a terminal would obey or hide. */
    public static String printable(String text) {
        StringBuilder out = new StringBuilder(text.length());
        text.codePoints().forEach(codePoint -> {
            if (isPrintable(codePoint)) {
                out.appendCodePoint(codePoint);
            } else {
                for (char unit : Character.toChars(codePoint)) {
                    out.append(escape(unit));
                }
            }
        });
        return out.toString();
    }

    /** The text's beginning, printable and in single quotes. */
    public static String quoted(String text) {
        return "'" + printable(shortened(text, QUOTED_CHARS)) + "'";
    }

    /** The text, or its first {@code maxChars} characters and three dots. */
    public static String shortened(String text, int maxChars) {
        if (text.length() <= maxChars) {
            return text;
        }
        return text.substring(0, Character.isLowSurrogate(text.charAt(maxChars)) ? maxChars - 1 : maxChars) + "...";
    }

    /** A number as people write it, such as 48000 or 0.25; with an exponent only where it is huge or tiny. */
    public static String plain(double value) {
        boolean everyday = value == 0 || (Math.abs(value) >= 1e-6 && Math.abs(value) < 1e13);
        return everyday ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString() : Double.toString(value);
    }

    /** The message of the innermost cause, which is the one that says what happened. */
    public static String rootMessage(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return root.getMessage() == null ? root.getClass().getSimpleName() : root.getMessage();
    }

    private static boolean isPrintable(int codePoint) {
        return switch (Character.getType(codePoint)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.SURROGATE,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR -> false;
            default -> true;
        };
    }

    /** These escapes are also JSON's. */
    private static String escape(char unit) {
        return switch (unit) {
            case '\n' -> "\\n";
            case '\r' -> "\\r";
            case '\t' -> "\\t";
            default -> "\\u" + HexFormat.of().toHexDigits(unit);
        };
    }
}
