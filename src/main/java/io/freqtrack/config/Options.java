package io.freqtrack.config;

import io.freqtrack.Text;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** Reads options that are passed on to Kafka or Flink. Nested keys are joined by dots, as in Flink's own file. */
final class Options {
    /** They bound the work, which aliases could otherwise multiply. */
    private static final int MAX_ENTRIES = 10_000;

    private static final int MAX_KEY_CHARS = 250;

    private final String listSeparator;
    private final Map<String, String> refusals;
    private final Map<String, String> options = new TreeMap<>();
    private int entries;

    private Options(String listSeparator, Map<String, String> refusals) {
        this.listSeparator = listSeparator;
        this.refusals = refusals;
    }

    /** The refusals give, for each option that must not be set, the reason. */
    static Map<String, String> read(Value mapping, String listSeparator, Map<String, String> refusals) {
        Options reader = new Options(listSeparator, refusals);
        reader.add("", mapping);
        return Collections.unmodifiableMap(reader.options);
    }

    private void add(String prefix, Value mapping) {
        for (Value value : new Section(mapping).values()) {
            String key = prefix + value.key();
            if (++entries > MAX_ENTRIES || key.length() > MAX_KEY_CHARS) {
                throw value.mistake("there may be up to " + MAX_ENTRIES + " options, with keys of up to "
                        + MAX_KEY_CHARS + " characters");
            }
            if (refusals.containsKey(key)) {
                throw value.mistake(key + " cannot be set here: " + refusals.get(key));
            }
            if (value.isMapping()) {
                add(key + ".", value);
            } else if (options.put(key, value.joined(listSeparator)) != null) {
                throw value.mistake(Text.quoted(key) + " is already set above; keep one of them");
            }
        }
    }
}
