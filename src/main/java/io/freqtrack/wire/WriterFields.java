package io.freqtrack.wire;

import io.freqtrack.Text;
import io.freqtrack.channel.data.Rejection.Reason;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;

/**
 * Where a writer put the fields that we know. This is the part of Avro's schema resolution that needs no general
 * reader: fields in any order, fields with a default left out, and unknown fields at the end.
 *
 * @param fields our fields, in the writer's order
 * @param hasMore whether fields that we do not know follow them
 */
record WriterFields(List<Schema.Field> fields, boolean hasMore) {

    static WriterFields of(Schema writer, RecordType type) throws BadRecord {
        Schema ours = type.schema();
        if (writer.getType() != Schema.Type.RECORD) {
            throw unsuited(type, "it is no record");
        }
        List<Schema.Field> known = new ArrayList<>();
        for (Schema.Field theirs : writer.getFields()) {
            Schema.Field field = ours.getField(theirs.name());
            if (field == null) {
                continue;
            }
            if (theirs.pos() != known.size()) {
                String stranger = writer.getFields().get(known.size()).name();
                throw unsuited(type, "its own field " + Text.quoted(stranger) + " is not at the end");
            }
            String wanted = SchemaNormalization.toParsingForm(field.schema());
            if (!SchemaNormalization.toParsingForm(theirs.schema()).equals(wanted)) {
                throw unsuited(type, "its field " + field.name() + " is not of type " + wanted);
            }
            known.add(field);
        }
        for (Schema.Field field : ours.getFields()) {
            if (writer.getField(field.name()) == null && !field.hasDefaultValue()) {
                throw unsuited(type, "it lacks the field " + field.name());
            }
        }
        return new WriterFields(
                List.copyOf(known), known.size() < writer.getFields().size());
    }

    /** Whether the writer began with all our fields, in their order. */
    boolean beginsLike(RecordType type) {
        return fields.equals(type.schema().getFields());
    }

    static BadRecord unsuited(RecordType type, String why) {
        String name = type.schema().getName();
        return new BadRecord(
                Reason.UNKNOWN_SCHEMA,
                "the writer's schema is no " + name + ": " + why + "; write with avro/" + name + ".avsc");
    }
}
