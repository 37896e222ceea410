package io.freqtrack.cli.options;

import io.freqtrack.Text;
import java.util.Collection;
import java.util.Set;
import java.util.stream.Collectors;

/** The first few of any number of names, for a message that offers them. */
public final class Names {
    private static final int SHOWN = 12;

    private Names() {}

    public static void remember(Set<String> names, String name) {
        if (names.size() <= SHOWN) {
            names.add(name);
        }
    }

    public static String listed(Collection<String> names) {
        return names.stream().limit(SHOWN).map(Text::quoted).collect(Collectors.joining(", "))
                + (names.size() > SHOWN ? " and more" : "");
    }
}
