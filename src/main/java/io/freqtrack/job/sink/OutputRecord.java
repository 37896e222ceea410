package io.freqtrack.job.sink;

import io.freqtrack.job.shuffle.InFlightSerializer;
import io.freqtrack.job.shuffle.InFlightType;
import io.freqtrack.wire.RecordType;
import java.io.IOException;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.types.StringValue;
import org.jspecify.annotations.Nullable;

/** One record of output, encoded for Kafka. */
@SuppressWarnings("ArrayRecordComponent") // The bytes are only handed on.
public record OutputRecord(RecordType type, @Nullable String channel, byte[] value) {
    public static final TypeInformation<OutputRecord> TYPE = new InFlightType<>(OutputRecord.class, new Serializer());

    /** Used only where operator chaining is turned off. */
    @SuppressWarnings("EnumOrdinal") // Both ends run the same release.
    private static final class Serializer extends InFlightSerializer<OutputRecord> {
        private static final long serialVersionUID = 1;

        @Override
        public void serialize(OutputRecord record, DataOutputView out) throws IOException {
            out.writeByte(record.type().ordinal());
            StringValue.writeString(record.channel(), out);
            writeBytes(record.value(), out);
        }

        @Override
        public OutputRecord deserialize(DataInputView in) throws IOException {
            return new OutputRecord(RecordType.values()[in.readByte()], StringValue.readString(in), readBytes(in));
        }
    }
}
