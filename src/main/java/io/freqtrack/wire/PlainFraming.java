package io.freqtrack.wire;

import io.freqtrack.channel.data.Rejection.Reason;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;

/** Bare Avro, with the schema's fingerprint in a header. A record without the header has the first release's schema. */
final class PlainFraming implements Framing {
    static final String HEADER = "freqtrack.schema";

    private static final byte[] NO_PREFIX = {};
    /** For each type, from the first release's to today's. */
    private static final List<List<Version>> VERSIONS =
            Arrays.stream(RecordType.values()).map(PlainFraming::versions).toList();

    private record Version(long fingerprint, WriterFields layout) {}

    /** The header's value for today's schema: its CRC-64-AVRO, lowest byte first, as Avro's libraries give it. */
    static byte[] fingerprint(RecordType type) {
        List<Version> versions = versionsOf(type);
        return ByteBuffer.allocate(Long.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(versions.get(versions.size() - 1).fingerprint())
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
        if (header == null) {
            return versionsOf(type).get(0).layout();
        }
        byte[] given = header.value() == null ? NO_PREFIX : header.value();
        if (given.length == Long.BYTES) {
            long fingerprint =
                    ByteBuffer.wrap(given).order(ByteOrder.LITTLE_ENDIAN).getLong();
            for (Version version : versionsOf(type)) {
                if (version.fingerprint() == fingerprint) {
                    return version.layout();
                }
            }
        }
        HexFormat hex = HexFormat.of();
        String shown = given.length == Long.BYTES ? hex.formatHex(given) : given.length + " bytes";
        throw new BadRecord(
                Reason.UNKNOWN_SCHEMA,
                "the header " + HEADER + " holds " + shown + ", not the 8 bytes " + hex.formatHex(fingerprint(type))
                        + " of " + type.schema().getName() + "; check the topic, or upgrade the reader first");
    }

    @SuppressWarnings("EnumOrdinal") // The list is made from values().
    private static List<Version> versionsOf(RecordType type) {
        return VERSIONS.get(type.ordinal());
    }

    private static List<Version> versions(RecordType type) {
        Schema today = type.schema();
        return IntStream.rangeClosed(type.firstReleaseFields, today.getFields().size())
                .mapToObj(count -> today.getFields().subList(0, count))
                .map(fields -> new Version(fingerprintOf(today, fields), new WriterFields(List.copyOf(fields), false)))
                .toList();
    }

    private static long fingerprintOf(Schema today, List<Schema.Field> fields) {
        List<Schema.Field> copies = fields.stream()
                .map(field -> new Schema.Field(field, field.schema()))
                .toList();
        return SchemaNormalization.parsingFingerprint64(
                Schema.createRecord(today.getName(), null, today.getNamespace(), false, copies));
    }
}
