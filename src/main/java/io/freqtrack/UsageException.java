package io.freqtrack;

/** A mistake in a call or its input. The message names the cause and the cure, and is all that the user sees. */
@Internal
public final class UsageException extends RuntimeException {
    public UsageException(String message) {
        super(message);
    }

    public UsageException(String message, Throwable cause) {
        super(message, cause);
    }
}
