package io.freqtrack.wire;

import io.freqtrack.channel.data.Rejection;
import io.freqtrack.channel.data.Rejection.Reason;

/** Ends the reading of a record. It has no stack trace, since a topic may be full of bad ones. */
final class BadRecord extends Exception {
    private final Reason reason;

    BadRecord(Reason reason, String message) {
        super(message, null, false, false);
        this.reason = reason;
    }

    Rejection rejection() {
        return new Rejection(reason, String.valueOf(getMessage()));
    }
}
