package io.freqtrack.channel.data;

import java.util.Locale;

/** Why a smoother began afresh. Where several causes come together, the one listed first is reported. */
public enum StartCause {
    START,
    RESTART,
    RECONFIGURE,
    GAP,
    SQUELCH;

    /** The value of a track's {@code startsAfter} field. */
    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }
}
