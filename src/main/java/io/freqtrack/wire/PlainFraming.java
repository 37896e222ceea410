package io.freqtrack.wire;

import io.freqtrack.channel.data.Rejection.Reason;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;

/** Bare Avro, with the schema's fingerprint in a header. A record without the header is taken to have our schema. */
final class PlainFraming implements Framing {
    static final String HEADER = "freqtrack.schema";

    private static final byte[] NO_PREFIX = {};
    private static final Map<RecordType, Known> KNOWN = new EnumMap<>(RecordType.class);

    static {
        for (RecordType type : RecordType.values()) {
            Schema schema = type.schema();
            KNOWN.put(
                    type,
                    new Known(
                            SchemaNormalization.parsingFingerprint64(schema),
                            new WriterFields(schema.getFields(), false)));
        }
    }

    private record Known(long fingerprint, WriterFields layout) {}

    /** The header's value: the schema's CRC-64-AVRO, lowest byte first, as Avro's libraries give it. */
    static byte[] fingerprint(RecordType type) {
        return ByteBuffer.allocate(Long.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(known(type).fingerprint())
                .array();
    }

    @Override
    public byte[] prefix(RecordType type) {
        return NO_PREFIX;
    }

    @Override
    public int prefixLength() {
        return 0;
    }

    @Override
    public WriterFields layout(RecordType type, byte[] value, Headers headers) throws BadRecord {
        Header header = headers.lastHeader(HEADER);
        if (header == null || Arrays.equals(header.value(), fingerprint(type))) {
            return known(type).layout();
        }
        byte[] given = header.value() == null ? NO_PREFIX : header.value();
        HexFormat hex = HexFormat.of();
        String shown = given.length == Long.BYTES ? hex.formatHex(given) : given.length + " bytes";
        throw new BadRecord(
                Reason.UNKNOWN_SCHEMA,
                "the header " + HEADER + " holds " + shown + ", not the 8 bytes " + hex.formatHex(fingerprint(type))
                        + " of " + type.schema().getName() + "; check the topic, or upgrade the reader first");
    }

    private static Known known(RecordType type) {
        return Objects.requireNonNull(KNOWN.get(type));
    }
}
