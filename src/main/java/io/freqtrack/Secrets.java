package io.freqtrack;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Knows which of Kafka's and Flink's settings hold secrets, and keeps those out of what is shown. */
@Internal
public final class Secrets {
    private static final String HIDDEN = "[hidden]";
    private static final Pattern SECRET_KEY = Pattern.compile(
            "password|passphrase|secret|jaas|token$|credential|user\\.info|auth|headers|key$|opts",
            Pattern.CASE_INSENSITIVE);
    /** A secret option in a JAAS line, such as {@code password="..."}. */
    private static final Pattern JAAS_OPTION =
            Pattern.compile("(?i:password|secret|token)\\s*=\\s*(?:\"([^\"]*)\"|'([^']*)'|([^\\s;]+))");

    private Secrets() {}

    /** The value of a setting, or a stand-in where the key says that it may be secret. */
    public static String shown(String key, String value) {
        return SECRET_KEY.matcher(key).find() ? HIDDEN : value;
    }

    /** The message with a stand-in for each secret among the settings. */
    public static String redact(String message, Map<String, String> settings) {
        List<String> secrets = new ArrayList<>();
        settings.forEach((key, value) -> {
            if (SECRET_KEY.matcher(key).find()) {
                secrets.add(value);
            }
            if (key.contains("jaas")) {
                JAAS_OPTION.matcher(value).results().forEach(option -> {
                    for (int group = 1; group <= option.groupCount(); group++) {
                        secrets.add(option.group(group));
                    }
                });
            }
        });
        secrets.removeIf(secret -> secret == null || secret.isBlank());
        // The longest goes first, since it may hold a shorter one.
        secrets.sort(Comparator.comparingInt(String::length).reversed());
        String redacted = message;
        for (String secret : secrets) {
            redacted = redacted.replace(secret, HIDDEN);
        }
        return redacted;
    }
}
