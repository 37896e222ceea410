package io.freqtrack.config;

import io.freqtrack.UsageException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A job file's text, and the variables of the environment that it names. Both may hold secrets. */
final class JobSource implements Serializable {
    private static final String NAME = "([A-Za-z_]\\w*+)";
    private static final Pattern MENTION = Pattern.compile("\\$\\{" + NAME);
    /** An escape, or a variable, or a start of one that goes wrong. */
    private static final Pattern VARIABLE = Pattern.compile("\\$\\$\\{|\\$\\{(?:" + NAME + "(?::-([^{}]*+))?})?");

    private final String fileName;
    private final String text;
    private final Map<String, String> variables = new HashMap<>();

    JobSource(String fileName, String text, Map<String, String> environment) {
        this.fileName = fileName;
        this.text = text;
        MENTION.matcher(text)
                .results()
                .map(mention -> mention.group(1))
                .filter(environment::containsKey)
                .forEach(name -> variables.put(name, environment.get(name)));
    }

    String text() {
        return text;
    }

    UsageException mistake(int line, String message) {
        return new UsageException(fileName + ", line " + line + ": " + message);
    }

    /** Fills in the variables of one value. That comes after parsing, so what they hold is never read as YAML. */
    String expand(String value, int line) {
        return VARIABLE.matcher(value)
                .replaceAll(found -> Matcher.quoteReplacement(
                        found.group().equals("$${") ? "${" : variable(found.group(1), found.group(2), line)));
    }

    private String variable(@Nullable String name, @Nullable String fallback, int line) {
        if (name == null) {
            throw mistake(line, "${ must begin ${NAME} or ${NAME:-default}; write $${ for the characters themselves");
        }
        String value = variables.get(name);
        if (fallback != null && (value == null || value.isEmpty())) {
            return fallback;
        }
        if (value == null) {
            throw mistake(
                    line,
                    "the environment variable " + name + " is not set; set it, or give a default as in ${" + name
                            + ":-value}");
        }
        return value;
    }
}
