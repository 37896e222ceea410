package io.freqtrack.kafka;

import io.freqtrack.FailureException;
import io.freqtrack.KafkaSettings;
import io.freqtrack.Text;
import io.freqtrack.UsageException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;

/** Says what a Kafka client's failure means, and its cure. The cause is dropped, since its text may hold a secret. */
public final class KafkaErrors {
    /** How long a broker may take to answer at the start. */
    static final Duration PATIENCE = Duration.ofSeconds(10);

    private KafkaErrors() {}

    /** A {@link UsageException} where the settings are at fault, else a {@link FailureException}. */
    public static RuntimeException explain(Throwable failure, KafkaSettings settings) {
        String kafka = "Kafka at " + settings.bootstrapServers();
        String detail = settings.redact(Text.rootMessage(failure)).replaceFirst("\\.$", "");
        if (has(failure, SaslAuthenticationException.class)) {
            return new UsageException(kafka + " refused the user name or password (" + detail
                    + "); check sasl.jaas.config and sasl.mechanism in kafka.properties");
        } else if (has(failure, SslAuthenticationException.class)) {
            return new UsageException("TLS with " + kafka + " failed (" + detail
                    + "); check the host's name, and the trust store and key store in kafka.properties");
        } else if (has(failure, AuthenticationException.class)) {
            return new UsageException(kafka + " does not take this kind of login (" + detail
                    + "); check security.protocol and sasl.mechanism in kafka.properties");
        } else if (has(failure, AuthorizationException.class)) {
            return new UsageException(kafka + " denies access (" + detail + "); ask its administrator for the right");
        } else if (has(failure, RecordTooLargeException.class)) {
            return new UsageException("a block is too large for " + kafka + " (" + detail
                    + "); send fewer samples a block, or raise max.request.size and the topic's max.message.bytes");
        } else if (has(failure, TimeoutException.class)) {
            return new FailureException("cannot reach " + kafka + "; start it ('freqtrack broker' runs one here), or"
                    + " check the address, and security.protocol in kafka.properties");
        } else if (detail.startsWith("No resolvable bootstrap urls")) {
            return new FailureException("cannot reach " + kafka + ": no such host is known; check the address");
        }
        return new FailureException(kafka + " failed: " + detail);
    }

    /** For a client that could not even be made, which is always the fault of its properties or its address. */
    static RuntimeException explainSetup(Throwable failure, KafkaSettings settings) {
        String detail = Text.rootMessage(failure);
        if (has(failure, ConfigException.class) && detail.contains("bootstrap")) {
            return explain(failure, settings);
        }
        // The parser of this property quotes the word that it stumbled on, which may be a part of the password.
        if (detail.contains("JAAS") || detail.contains("control flag") || detail.contains("LoginModule")) {
            return new UsageException("sasl.jaas.config in kafka.properties is missing or malformed; it reads like:"
                    + " org.apache.kafka.common.security.plain.PlainLoginModule required"
                    + " username=\"NAME\" password=\"PASSWORD\";");
        }
        String what = has(failure, NoSuchFileException.class) ? "there is no file " : "";
        return new UsageException("kafka.properties cannot be used: " + what + settings.redact(detail));
    }

    static boolean has(Throwable failure, Class<? extends Throwable> kind) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (kind.isInstance(cause)) {
                return true;
            }
        }
        return false;
    }
}
