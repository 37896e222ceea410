package io.freqtrack;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.NullMarked;

/** Refusals of bad settings. Each message begins with the setting's name, and gives the rule and the value. */
@Internal
@NullMarked
public final class Checks {
    private Checks() {}

    public static void inRange(String name, long value, long min, long max) {
        if (value < min || value > max) {
            throw new IllegalArgumentException(name + " must be from " + min + " to " + max + ", got " + value);
        }
    }

    public static <E extends Enum<E>> E oneOf(String name, String text, E[] choices) {
        for (E choice : choices) {
            if (choice.name().equalsIgnoreCase(text.strip())) {
                return choice;
            }
        }
        String names = Arrays.stream(choices).map(E::toString).collect(Collectors.joining(", "));
        throw new IllegalArgumentException(name + " must be one of " + names + ", got '" + text + "'");
    }
}
