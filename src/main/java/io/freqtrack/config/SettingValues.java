package io.freqtrack.config;

import io.freqtrack.Text;
import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.settings.Extent;
import io.freqtrack.dsp.frontend.Band;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import java.time.Duration;
import java.util.regex.Pattern;

/** Reads the values that a job file's keys and the flags of the same names share. It refuses as {@link Quantities} does. */
public final class SettingValues {
    /** A count may end in k, M, G or Hz, and all other letters are meant as a unit of time. */
    private static final Pattern ENDS_IN_TIME_UNIT = Pattern.compile(".*[\\d.]\\h*(?![kKMG]?(?i:Hz)?$)[a-zA-Z]+");

    private SettingValues() {}

    /** A count of samples, or a duration. */
    public static Extent extent(String text) {
        if (!ENDS_IN_TIME_UNIT.matcher(Text.shortened(text.strip(), 200)).matches()) {
            try {
                return Extent.samples(Quantities.smallInteger(text));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(e.getMessage() + "; a duration needs its unit, as in 500ms", e);
            }
        }
        Duration duration = Quantities.duration(text);
        if (duration.isZero()) {
            throw new IllegalArgumentException(Text.quoted(text) + " is no time at all; give a duration such as 500ms");
        }
        return Extent.of(duration, text.replaceAll("[\\h\\s]", ""));
    }

    /** The front end, tuned to {@code auto} or to an offset. */
    public static FrontEndSpec tuned(FrontEndSpec spec, String text) {
        if (text.strip().equalsIgnoreCase("auto")) {
            return spec.withAutoTune();
        }
        try {
            return spec.withTuneHz(Quantities.number(text));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "tune must be auto or a number of Hz from the centre, such as -12.5k, got " + Text.quoted(text), e);
        }
    }

    /** Two offsets as {@code FROM:TO}. */
    public static Band band(String text) {
        String[] ends = text.split(":", -1);
        String refusal =
                "band must be two offsets from the centre in Hz, such as -20k:20k or, in a job file, [-20k, 20k], got "
                        + Text.quoted(text);
        if (ends.length != 2) {
            throw new IllegalArgumentException(refusal);
        }
        double lowHz;
        double highHz;
        try {
            lowHz = Quantities.number(ends[0]);
            highHz = Quantities.number(ends[1]);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(refusal, e);
        }
        return new Band(lowHz, highHz);
    }

    public static long windowMillis(String text) {
        Duration window = Quantities.duration(text);
        long millis = window.toMillis();
        if (millis < 1 || millis > Limits.MAX_WINDOW_MILLIS || !window.equals(Duration.ofMillis(millis))) {
            throw new IllegalArgumentException(
                    "window must be whole milliseconds, from 1ms to 366d, got " + Text.quoted(text));
        }
        return millis;
    }
}
