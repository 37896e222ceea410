package io.freqtrack.wire;

import io.freqtrack.Text;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.Rejection;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An input record that could not be used: the fields of {@code avro/DeadLetter.avsc}. */
@SuppressWarnings("ArrayRecordComponent") // Letters are never compared.
public record DeadLetter(Origin origin, @Nullable String channel, String reason, String message, byte[] head) {
    private static final int HEAD_BYTES = 1024;
    private static final int MESSAGE_CHARS = 2000;

    /** For a block that was decoded from Kafka, and so still holds its record's whole value. */
    public static DeadLetter of(Block block, Rejection rejection) {
        return of(block.origin(), block.channel(), rejection, block.bytes());
    }

    /** A letter is small, whatever the record was. */
    static DeadLetter of(Origin origin, @Nullable String channel, Rejection rejection, byte[] value) {
        boolean named = channel != null
                && !channel.isEmpty()
                && channel.getBytes(StandardCharsets.UTF_8).length <= Limits.OUTPUT_NAME_BYTES;
        return new DeadLetter(
                origin,
                named ? channel : null,
                rejection.reason().code(),
                Text.printable(Text.shortened(rejection.message(), MESSAGE_CHARS)),
                Arrays.copyOf(value, Math.min(value.length, HEAD_BYTES)));
    }
}
