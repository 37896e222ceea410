package io.freqtrack.config;

import io.freqtrack.Text;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.Tag;

/** A mapping of the job file, with each key once and YAML's merges ({@code <<}) worked in. */
final class Section {
    /** It also ends a mapping that merges itself. */
    private static final int MAX_MERGES = 16;

    private final Value whole;
    private final Map<String, Value> values = new LinkedHashMap<>();
    private int merges;

    /** A mapping with any keys. */
    Section(Value whole) {
        this.whole = whole;
        add(whole);
    }

    /** A mapping with none but these keys. */
    Section(Value whole, List<String> keys) {
        this(whole);
        for (Value value : values.values()) {
            if (!keys.contains(value.key())) {
                String guess = keys.stream()
                        .filter(key -> resembles(key, value.key()))
                        .findFirst()
                        .map(key -> " (did you mean " + key + "?)")
                        .orElse("");
                throw value.mistake("unknown key " + Text.quoted(value.key()) + guess + "; " + whole.key() + " takes "
                        + String.join(", ", keys));
            }
        }
    }

    /** An entry of a list. A lone hyphen is a slip, and as a rule it would take every channel. */
    static Section ofEntry(Value entry, List<String> keys) {
        if (entry.isEmpty()) {
            throw entry.mistake(entry.key() + " is empty; remove it, or write {} for the defaults");
        }
        return new Section(entry, keys);
    }

    Optional<Value> get(String key) {
        return Optional.ofNullable(values.get(key));
    }

    <T> T get(String key, Function<String, T> parser, T fallback) {
        return get(key).map(value -> value.as(parser)).orElse(fallback);
    }

    Collection<Value> values() {
        return Collections.unmodifiableCollection(values.values());
    }

    /** Builds something whose refusals begin with a key's name, and gives them that key's line. */
    <T> T checked(Supplier<T> builder) {
        try {
            return builder.get();
        } catch (IllegalArgumentException e) {
            String message = String.valueOf(e.getMessage());
            throw get(message.split(" ", 2)[0]).orElse(whole).mistake(message);
        }
    }

    private void add(Value mapping) {
        if (mapping.isEmpty()) {
            return;
        }
        if (!(mapping.node() instanceof MappingNode node)) {
            throw mapping.mistake(
                    mapping.key() + " must be a mapping: 'key: value' pairs, with a space after the colon");
        }
        Map<String, Value> own = new LinkedHashMap<>();
        for (NodeTuple pair : node.getValue()) {
            Value value = valueOf(pair);
            Value earlier = own.put(value.key(), value);
            if (earlier != null) {
                throw value.mistake(
                        Text.quoted(value.key()) + " is already set on line " + earlier.line() + "; keep one of them");
            }
        }
        Value merged = own.remove("<<");
        own.forEach(values::putIfAbsent);
        if (merged != null) {
            for (Value other : merged.node().getTag().equals(Tag.SEQ) ? merged.items() : List.of(merged)) {
                if (++merges > MAX_MERGES) {
                    throw merged.mistake("<< merges over " + MAX_MERGES + " mappings into one; write some of them out");
                }
                add(other);
            }
        }
    }

    private Value valueOf(NodeTuple pair) {
        int line = Value.lineOf(pair.getKeyNode());
        if (!(pair.getKeyNode() instanceof ScalarNode scalar)) {
            throw whole.source().mistake(line, "a key must be a plain name");
        }
        String key = scalar.getValue().replace('\u00a0', ' ').strip();
        // What follows the name was meant as its value, and may be a secret.
        String name = key.split("[:=\\s]", 2)[0];
        if (!name.equals(key) || key.isEmpty()) {
            throw whole.source().mistake(line, "a colon and a space must follow the key " + Text.quoted(name));
        }
        return new Value(whole.source(), key, line, pair.getValueNode());
    }

    /** Whether the two differ only in case, punctuation, an ending or two neighbouring letters. */
    private static boolean resembles(String key, String typed) {
        String a = key.toLowerCase(Locale.ROOT);
        String b = typed.toLowerCase(Locale.ROOT).replaceAll("[-_.]", "");
        int shorter = Math.min(a.length(), b.length());
        int head = 0;
        while (head < shorter && a.charAt(head) == b.charAt(head)) {
            head++;
        }
        int tail = 0;
        while (head + tail < shorter && a.charAt(a.length() - 1 - tail) == b.charAt(b.length() - 1 - tail)) {
            tail++;
        }
        return head + tail >= 3 && (head == shorter || head + tail >= Math.max(a.length(), b.length()) - 2);
    }
}
