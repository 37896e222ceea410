package io.freqtrack.config;

import io.freqtrack.Text;
import io.freqtrack.UsageException;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * What a key of the job file holds. Scalars are taken as text and read by the key's own rule, so YAML's guesses, such
 * as 010 being eight, never apply.
 *
 * @param line the line of the key
 */
record Value(JobSource source, String key, int line, Node node) {
    private static final String TYPOGRAPHIC_QUOTES = "“”„‘’‚«»";

    static int lineOf(Node node) {
        return node.getStartMark().getLine() + 1;
    }

    UsageException mistake(String message) {
        return source.mistake(line, message);
    }

    boolean isMapping() {
        return node instanceof MappingNode;
    }

    /** Whether nothing stands behind the key. */
    boolean isEmpty() {
        return node.getTag().equals(Tag.NULL);
    }

    String text() {
        if (isEmpty()) {
            throw mistake(key + " has no value; give it one, or leave the key out");
        }
        if (!(node instanceof ScalarNode scalar)) {
            throw mistake(key + " must be a single value, not a list or a mapping; if it is meant as one, quote it");
        }
        String text = scalar.getValue();
        if (!node.getTag().startsWith(Tag.PREFIX)) {
            throw mistake(key + " begins with !, which YAML takes for a tag; put it in quotes");
        }
        if (text.indexOf('\ufffd') >= 0) {
            throw mistake(key + " is in an unknown encoding; save the file as UTF-8");
        }
        if (scalar.isPlain()) {
            // A no-break space comes along with text that is copied from a page.
            text = text.replace('\u00a0', ' ').strip();
            if (!text.isEmpty() && TYPOGRAPHIC_QUOTES.indexOf(text.charAt(0)) >= 0) {
                throw mistake(key + " is in typographic quotes, which YAML takes for part of it; use straight ones");
            }
        }
        return source.expand(text, line);
    }

    /** The text, or the texts of a list with the separator between. */
    String joined(String separator) {
        return node instanceof SequenceNode
                ? items().stream().map(Value::text).collect(Collectors.joining(separator))
                : text();
    }

    /** Reads the text with a parser that refuses by IllegalArgumentException. */
    <T> T as(Function<String, T> parser) {
        try {
            return parser.apply(text());
        } catch (IllegalArgumentException e) {
            String message = String.valueOf(e.getMessage());
            throw mistake(message.startsWith(key + " ") ? message : key + ": " + message);
        }
    }

    boolean flag() {
        return switch (text().strip().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw mistake(key + " must be true or false, got " + Text.quoted(text()));
        };
    }

    /** The choice that the text names, in any letter case. */
    <T> T oneOf(List<T> choices) {
        String wanted = text().strip().replace('_', '-');
        return choices.stream()
                .filter(choice -> choice.toString().equalsIgnoreCase(wanted))
                .findFirst()
                .orElseThrow(() -> mistake(key + " must be "
                        + choices.stream().map(Object::toString).collect(Collectors.joining(" or ")) + ", got "
                        + Text.quoted(text())));
    }

    List<Value> items() {
        if (!(node instanceof SequenceNode list)) {
            throw mistake(key + " must be a list: begin each entry with '- '");
        }
        return list.getValue().stream()
                .map(item -> new Value(source, "an entry of " + key, lineOf(item), item))
                .toList();
    }
}
