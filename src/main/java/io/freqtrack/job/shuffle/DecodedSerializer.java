package io.freqtrack.job.shuffle;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.wire.DeadLetter;
import io.freqtrack.wire.Decoded;
import java.io.IOException;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.base.array.DoublePrimitiveArraySerializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.types.StringValue;

/** Carries input through the shuffle. A block's samples stay inside the record's value, as Kafka delivered it. */
public final class DecodedSerializer extends InFlightSerializer<Decoded> {
    public static final TypeInformation<Decoded> TYPE = new InFlightType<>(Decoded.class, new DecodedSerializer());

    private static final long serialVersionUID = 1;

    @Override
    public void serialize(Decoded record, DataOutputView out) throws IOException {
        out.writeBoolean(record instanceof Decoded.Valid);
        if (record instanceof Decoded.Valid valid) {
            write(valid.block(), out);
        } else {
            write(((Decoded.Invalid) record).letter(), out);
        }
    }

    @Override
    public Decoded deserialize(DataInputView in) throws IOException {
        return in.readBoolean() ? new Decoded.Valid(readBlock(in)) : new Decoded.Invalid(readLetter(in));
    }

    private static void write(Block block, DataOutputView out) throws IOException {
        StringValue.writeString(block.channel(), out);
        out.writeLong(block.streamId());
        out.writeLong(block.firstSample());
        out.writeLong(block.timestampNanos());
        out.writeDouble(block.sampleRateHz());
        out.writeDouble(block.centerFrequencyHz());
        StringValue.writeString(block.format().toString(), out);
        writeBytes(block.bytes(), out);
        out.writeInt(block.samplesOffset());
        out.writeInt(block.samplesLength());
        double[] referenceHz = block.referenceHz();
        out.writeBoolean(referenceHz != null);
        if (referenceHz != null) {
            DoublePrimitiveArraySerializer.INSTANCE.serialize(referenceHz, out);
        }
        out.writeBoolean(block.last());
        write(block.origin(), out);
    }

    private static Block readBlock(DataInputView in) throws IOException {
        return new Block(
                StringValue.readString(in),
                in.readLong(),
                in.readLong(),
                in.readLong(),
                in.readDouble(),
                in.readDouble(),
                SampleFormat.parse(StringValue.readString(in)),
                readBytes(in),
                in.readInt(),
                in.readInt(),
                in.readBoolean() ? DoublePrimitiveArraySerializer.INSTANCE.deserialize(in) : null,
                in.readBoolean(),
                readOrigin(in));
    }

    private static void write(DeadLetter letter, DataOutputView out) throws IOException {
        write(letter.origin(), out);
        StringValue.writeString(letter.channel(), out);
        StringValue.writeString(letter.reason(), out);
        StringValue.writeString(letter.message(), out);
        writeBytes(letter.head(), out);
    }

    private static DeadLetter readLetter(DataInputView in) throws IOException {
        return new DeadLetter(
                readOrigin(in),
                StringValue.readString(in),
                StringValue.readString(in),
                StringValue.readString(in),
                readBytes(in));
    }

    private static void write(Origin origin, DataOutputView out) throws IOException {
        StringValue.writeString(origin.topic(), out);
        out.writeInt(origin.partition());
        out.writeLong(origin.offset());
    }

    private static Origin readOrigin(DataInputView in) throws IOException {
        return new Origin(StringValue.readString(in), in.readInt(), in.readLong());
    }
}
