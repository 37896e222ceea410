package io.freqtrack.wire;

import io.freqtrack.KafkaSettings;
import io.freqtrack.channel.data.Rejection.Reason;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.kafka.common.header.Headers;

/** A zero byte and the schema's id in a registry, in four bytes with the highest first, before the Avro data. */
public final class ConfluentFraming implements Framing {
    private static final int PREFIX_BYTES = 5;

    private record Writer(RecordType type, int schemaId) {}

    private final KafkaSettings settings;
    private final RegistryClient registry;
    private final Map<RecordType, byte[]> prefixes = new ConcurrentHashMap<>();
    private final Map<Writer, WriterFields> layouts = new ConcurrentHashMap<>();
    private final Map<Writer, BadRecord> unsuited = new ConcurrentHashMap<>();

    public ConfluentFraming(KafkaSettings settings, RegistryClient registry) {
        this.settings = settings;
        this.registry = registry;
    }

    @Override
    public byte[] prefix(RecordType type) {
        return prefixes.computeIfAbsent(
                type,
                absent -> ByteBuffer.allocate(PREFIX_BYTES)
                        .putInt(1, registry.idOf(subjectOf(type), type.schema()))
                        .array());
    }

    @Override
    public int prefixLength() {
        return PREFIX_BYTES;
    }

    @Override
    public WriterFields layout(RecordType type, byte[] value, Headers headers) throws BadRecord {
        if (value.length < PREFIX_BYTES || value[0] != 0 || value[1] < 0) {
            throw new BadRecord(
                    Reason.UNDECODABLE, "it does not begin with the zero byte and schema id of 'framing: confluent'");
        }
        Writer writer = new Writer(type, ByteBuffer.wrap(value).getInt(1));
        WriterFields layout = layouts.get(writer);
        if (layout != null) {
            return layout;
        }
        BadRecord refusal = unsuited.get(writer);
        if (refusal != null) {
            throw refusal;
        }
        // An id that is unknown is not remembered: it may yet be given out, and garbage has no end of them.
        String text = registry.schema(writer.schemaId(), subjectOf(type))
                .orElseThrow(() -> new BadRecord(
                        Reason.UNKNOWN_SCHEMA,
                        "the registry at " + registry + " has no schema " + writer.schemaId()
                                + " for this user; writer and reader must use the same registry"));
        try {
            layout = WriterFields.of(parse(text, type), type);
        } catch (BadRecord e) {
            unsuited.put(writer, e);
            throw e;
        }
        layouts.put(writer, layout);
        return layout;
    }

    private String subjectOf(RecordType type) {
        return type.topic(settings) + "-value";
    }

    private static Schema parse(String text, RecordType type) throws BadRecord {
        try {
            return new Schema.Parser().setValidateDefaults(false).parse(text);
        } catch (RuntimeException e) {
            throw WriterFields.unsuited(type, "it is not Avro, or refers to other schemas");
        }
    }
}
