package io.freqtrack;

/** A failure that is no mistake of the caller's, such as a broker that is down. The message is all that the user sees. */
@Internal
public final class FailureException extends RuntimeException {
    public FailureException(String message) {
        super(message);
    }

    public FailureException(String message, Throwable cause) {
        super(message, cause);
    }
}
