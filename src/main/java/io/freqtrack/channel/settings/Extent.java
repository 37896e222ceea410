package io.freqtrack.channel.settings;

import io.freqtrack.Text;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;

/**
 * A smoother's length or the spacing of its estimates: a count of samples, or a duration that becomes one once the rate
 * is known.
 *
 * @param amount samples, or else nanoseconds
 * @param written a duration as the user wrote it, such as {@code 500ms}; empty for a count
 */
public record Extent(long amount, String written) {
    public static Extent samples(int count) {
        return new Extent(count, "");
    }

    public static Extent of(Duration duration, String written) {
        return new Extent(duration.toNanos(), written);
    }

    public boolean isDuration() {
        return !written.isEmpty();
    }

    /**
     * The nearest count at a rate. A duration that gives none from {@code min} to {@code max} is refused by an
     * IllegalArgumentException that begins with the key.
     */
    public int samplesAt(double rateHz, String key, int min, int max) {
        if (!isDuration()) {
            return (int) amount;
        }
        long count = Math.round((double) amount * rateHz / 1e9);
        if (count < min || count > max) {
            String cure = count < min
                    ? "give " + seconds(min / rateHz, RoundingMode.UP) + " or more, or decimate less"
                    : "give " + seconds(max / rateHz, RoundingMode.DOWN) + " or less, or decimate more";
            throw new IllegalArgumentException(
                    key + " " + written + " is " + count + (count == 1 ? " sample" : " samples") + " at "
                            + Text.plain(rateHz) + " S/s, and must be from " + min + " to " + max + "; " + cure);
        }
        return (int) count;
    }

    @Override
    public String toString() {
        return isDuration() ? written : Long.toString(amount);
    }

    void save(StateWriter out) {
        out.putLong(amount).putString(written);
    }

    static Extent restore(StateReader in) {
        return new Extent(in.getLong(), in.getString());
    }

    private static String seconds(double value, RoundingMode rounding) {
        return BigDecimal.valueOf(value)
                        .round(new MathContext(3, rounding))
                        .stripTrailingZeros()
                        .toPlainString() + "s";
    }
}
