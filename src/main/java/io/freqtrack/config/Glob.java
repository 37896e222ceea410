package io.freqtrack.config;

import io.freqtrack.channel.data.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A pattern of names, with {@code *}, {@code ?}, {@code [a-c]}, {@code [!a-c]} and a backslash to escape. It only ever
 * goes back to the last star, so a match takes at most the product of the two lengths, which no regular expression
 * promises.
 */
final class Glob {
    private enum Wildcard implements IntPredicate {
        STAR,
        ONE;

        @Override
        public boolean test(int codePoint) {
            return true;
        }
    }

    private final IntPredicate[] steps;
    private final @Nullable String onlyName;

    /** Refuses a malformed pattern by IllegalArgumentException. */
    Glob(String pattern) {
        int[] text = pattern.codePoints().toArray();
        if (text.length == 0 || text.length > Limits.NAME_BYTES) {
            throw new IllegalArgumentException("match must have from 1 to " + Limits.NAME_BYTES + " characters, got "
                    + text.length + "; \"*\" matches every channel");
        }
        List<IntPredicate> parsed = new ArrayList<>();
        StringBuilder literal = new StringBuilder();
        for (int at = 0; at < text.length; at++) {
            switch (text[at]) {
                case '*' -> parsed.add(Wildcard.STAR);
                case '?' -> parsed.add(Wildcard.ONE);
                case '[' -> {
                    int end = endOfSet(text, at);
                    parsed.add(set(text, at + 1, end));
                    at = end;
                }
                case '{' ->
                    throw new IllegalArgumentException(
                            "match knows no {a,b}; write a rule for each, or \\{ for the character itself");
                default -> {
                    at += text[at] == '\\' && at + 1 < text.length ? 1 : 0;
                    int wanted = text[at];
                    parsed.add(codePoint -> codePoint == wanted);
                    literal.appendCodePoint(wanted);
                }
            }
        }
        steps = parsed.toArray(IntPredicate[]::new);
        onlyName = literal.codePointCount(0, literal.length()) == steps.length ? literal.toString() : null;
    }

    /** The one name that matches, or null where there are wildcards. */
    @Nullable
    String onlyName() {
        return onlyName;
    }

    boolean matches(String name) {
        int step = 0;
        int at = 0;
        int stepAfterStar = -1;
        int starEnd = 0;
        while (at < name.length()) {
            if (step < steps.length && steps[step] == Wildcard.STAR) {
                stepAfterStar = ++step;
                starEnd = at;
            } else if (step < steps.length && steps[step].test(name.codePointAt(at))) {
                step++;
                at = name.offsetByCodePoints(at, 1);
            } else if (stepAfterStar >= 0) {
                starEnd = name.offsetByCodePoints(starEnd, 1);
                at = starEnd;
                step = stepAfterStar;
            } else {
                return false;
            }
        }
        while (step < steps.length && steps[step] == Wildcard.STAR) {
            step++;
        }
        return step == steps.length;
    }

    private static int endOfSet(int[] text, int start) {
        for (int at = start + 2; at < text.length; at++) {
            if (text[at] == ']') {
                return at;
            }
        }
        throw new IllegalArgumentException(
                "match has a [ without its ]; close it, or write \\[ for the character itself");
    }

    private static IntPredicate set(int[] text, int start, int end) {
        boolean negated = text[start] == '!' || text[start] == '^';
        IntPredicate member = codePoint -> false;
        for (int at = negated ? start + 1 : start; at < end; at++) {
            int low = text[at];
            at += at + 2 < end && text[at + 1] == '-' ? 2 : 0;
            int high = text[at];
            if (high < low) {
                throw new IllegalArgumentException(
                        "match has a range that runs backwards; a set such as [0-9] stands for one character");
            }
            member = member.or(codePoint -> codePoint >= low && codePoint <= high);
        }
        return negated ? member.negate() : member;
    }
}
