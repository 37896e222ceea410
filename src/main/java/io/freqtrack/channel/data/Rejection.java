package io.freqtrack.channel.data;

import java.util.Locale;

/**
 * Why a record becomes a dead letter.
 *
 * @param message what is wrong and what to do
 */
public record Rejection(Reason reason, String message) {

    /** For state that the job's budget has no room for. */
    public static Rejection overBudget(long stateBytes) {
        return new Rejection(
                Reason.OVER_BUDGET,
                "the job's budget for state is spent, and this needs " + stateBytes
                        + " bytes more. Give the job more memory or a larger stateBudget, shorten forgetAfter, or use shorter smoothers");
    }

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
        UNSUITED_ESTIMATOR,
        UNMATCHED,
        REPLAYED,
        OVER_BUDGET;

        /** The value of a dead letter's {@code reason} field, such as {@code bad-rate}. */
        public String code() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
