package io.freqtrack.channel.data;

import java.util.Locale;

/**
 * Why a record becomes a dead letter.
 *
 * @param message what is wrong and what to do
 */
public record Rejection(Reason reason, String message) {

    /** A fixed set, so that metrics can be labelled by it. */
    public enum Reason {
        UNDECODABLE,
        UNKNOWN_SCHEMA,
        UNKNOWN_FORMAT,
        BAD_CHANNEL,
        BAD_RATE,
        BAD_CENTER,
        BAD_INDEX,
        BAD_TIME,
        BAD_SAMPLES,
        BAD_REFERENCE,
        TOO_LARGE,
        TOO_MANY_WINDOWS,
        UNSUITED_FRONT_END,
        UNMATCHED,
        REPLAYED;

        /** The value of a dead letter's {@code reason} field, such as {@code bad-rate}. */
        public String code() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
