package io.freqtrack.channel;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.data.Rejection;
import io.freqtrack.channel.data.Rejection.Reason;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds what is wrong with a block, before it touches any state. */
public final class BlockCheck {
    private BlockCheck() {}

    /** The checks that need no settings. Null where the block passes. */
    public static @Nullable Rejection check(Block block) {
        int nameBytes = Limits.utf8Length(block.channel());
        if (nameBytes == 0 || nameBytes > Limits.NAME_BYTES) {
            return reject(
                    Reason.BAD_CHANNEL,
                    "channel must have from 1 to %d bytes in UTF-8, got %d",
                    Limits.NAME_BYTES,
                    nameBytes);
        }
        if (!(block.sampleRateHz() >= Limits.MIN_RATE_HZ && block.sampleRateHz() <= Limits.MAX_RATE_HZ)) {
            return reject(
                    Reason.BAD_RATE,
                    "sampleRateHz must be from %s to %s, got %s",
                    Limits.MIN_RATE_HZ,
                    Limits.MAX_RATE_HZ,
                    block.sampleRateHz());
        }
        if (!(Math.abs(block.centerFrequencyHz()) <= Limits.MAX_FREQUENCY_HZ)) {
            return reject(
                    Reason.BAD_CENTER,
                    "centerFrequencyHz must be within %s of 0, got %s; send 0 where it is unknown",
                    Limits.MAX_FREQUENCY_HZ,
                    block.centerFrequencyHz());
        }
        Rejection rejection = checkSamples(block);
        if (rejection == null) {
            rejection = checkPlace(block);
        }
        return rejection != null ? rejection : checkReference(block);
    }

    private static @Nullable Rejection checkSamples(Block block) {
        int bytes = block.samplesLength();
        if (bytes > Limits.BLOCK_BYTES) {
            return reject(
                    Reason.TOO_LARGE,
                    "samples has %d bytes, and the limit is %d; send smaller blocks",
                    bytes,
                    Limits.BLOCK_BYTES);
        }
        if (bytes % block.format().bytesPerSample() != 0) {
            return reject(
                    Reason.BAD_SAMPLES,
                    "samples has %d bytes, but a sample of %s takes %d; check format, and send whole samples",
                    bytes,
                    block.format(),
                    block.format().bytesPerSample());
        }
        if (bytes == 0 && !block.last()) {
            return new Rejection(Reason.BAD_SAMPLES, "samples is empty; only a block with last set may be");
        }
        return null;
    }

    private static @Nullable Rejection checkPlace(Block block) {
        if (block.firstSample() < 0 || block.firstSample() > Limits.MAX_SAMPLE_INDEX) {
            return reject(
                    Reason.BAD_INDEX,
                    "firstSample must be from 0 to 2^62, got %d; count from 0, under a new streamId",
                    block.firstSample());
        }
        long start = block.timestampNanos();
        if (start < -Limits.MAX_TIME_NANOS || (double) start + seconds(block) * 1e9 > (double) Limits.MAX_TIME_NANOS) {
            return reject(
                    Reason.BAD_TIME,
                    "the block must lie within the years 1685 to 2255, but timestampNanos is %d and it lasts %s s;"
                            + " send nanoseconds since the Unix epoch, and check sampleRateHz",
                    start,
                    seconds(block));
        }
        return null;
    }

    private static @Nullable Rejection checkReference(Block block) {
        double[] coefficients = block.referenceHz();
        if (coefficients == null) {
            return null;
        }
        if (coefficients.length == 0 || coefficients.length > Limits.REFERENCE_COEFFICIENTS) {
            return reject(
                    Reason.BAD_REFERENCE,
                    "referenceHz must have from 1 to %d coefficients, got %d; send null where there is no reference",
                    Limits.REFERENCE_COEFFICIENTS,
                    coefficients.length);
        }
        double boundHz = 0;
        for (int i = coefficients.length - 1; i >= 0; i--) {
            boundHz = boundHz * seconds(block) + Math.abs(coefficients[i]);
        }
        if (!(boundHz <= Limits.MAX_FREQUENCY_HZ)) {
            return reject(
                    Reason.BAD_REFERENCE,
                    "referenceHz must be finite and stay within %s Hz over the block, but its terms add up to %s; send"
                            + " null where there is no reference",
                    Limits.MAX_FREQUENCY_HZ,
                    boundHz);
        }
        return null;
    }

    private static double seconds(Block block) {
        return block.sampleCount() / block.sampleRateHz();
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
    private static Rejection reject(Reason reason, String format, Object... values) {
        return new Rejection(reason, String.format(Locale.ROOT, format, values));
    }
}
