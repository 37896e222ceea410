package io.freqtrack.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.freqtrack.KafkaSettings;
import io.freqtrack.channel.BlockCheck;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.Rejection;
import io.freqtrack.channel.data.Rejection.Reason;
import io.freqtrack.channel.data.SampleFormat;
import java.util.Arrays;
import org.apache.avro.Schema;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** Reads input records. The samples stay where they are, and no data makes it throw. */
public final class BlockDecoder {
    private final Framing framing;

    public BlockDecoder(KafkaSettings settings) {
        framing = Framing.of(settings);
    }

    /** The block shares the value's array. With a schema registry that is down, this waits until it is back. */
    public Decoded decode(byte[] value, Headers headers, Origin origin) {
        Fields fields = new Fields(value);
        try {
            fields.read(framing.layout(RecordType.BLOCK, value, headers), new AvroInput(value, framing.prefixLength()));
            Block block = fields.toBlock(origin);
            Rejection rejection = BlockCheck.check(block);
            return rejection == null ? new Decoded.Valid(block) : new Decoded.Invalid(DeadLetter.of(block, rejection));
        } catch (BadRecord e) {
            return new Decoded.Invalid(DeadLetter.of(origin, fields.name(), withCure(e.rejection(), value), value));
        }
    }

    private Rejection withCure(Rejection rejection, byte[] value) {
        if (rejection.reason() != Reason.UNDECODABLE) {
            return rejection;
        }
        String start = new String(value, 0, Math.min(value.length, 4), ISO_8859_1);
        String cure = "write one IqBlock a record, in Avro's binary encoding";
        if (start.equals("Obj\1")) {
            cure = "it is an Avro container file, so send each of its records by itself";
        } else if (start.startsWith("\u00c3\1")) {
            cure = "it has Avro's single-object marker, so leave out its first 10 bytes";
        } else if (start.startsWith("{")) {
            cure = "it looks like JSON, so use Avro's binary encoding";
        } else if (start.startsWith("\0\0") && framing.prefixLength() == 0) {
            cure = "if it comes through a schema registry, set 'framing: confluent' in the job file";
        }
        return new Rejection(Reason.UNDECODABLE, "the value is no IqBlock: " + rejection.message() + "; " + cure);
    }

    /** One record's fields, which begin as the schema's defaults. All are read before any is judged. */
    private static final class Fields {
        private final byte[] value;
        private int nameOffset;
        private int nameLength;
        private long streamId;
        private long firstSample;
        private long timestampNanos;
        private double sampleRateHz;
        private double centerFrequencyHz;
        private String format = "cf32_le";
        private int samplesOffset;
        private int samplesLength;
        private double @Nullable [] referenceHz;
        private boolean last;

        Fields(byte[] value) {
            this.value = value;
        }

        void read(WriterFields layout, AvroInput in) throws BadRecord {
            for (Schema.Field field : layout.fields()) {
                switch (field.name()) {
                    case "channel" -> {
                        nameLength = in.readLength();
                        nameOffset = in.skip(nameLength);
                    }
                    case "streamId" -> streamId = in.readLong();
                    case "firstSample" -> firstSample = in.readLong();
                    case "timestampNanos" -> timestampNanos = in.readLong();
                    case "sampleRateHz" -> sampleRateHz = in.readDouble();
                    case "centerFrequencyHz" -> centerFrequencyHz = in.readDouble();
                    case "format" -> format = in.readString();
                    case "samples" -> {
                        samplesLength = in.readLength();
                        samplesOffset = in.skip(samplesLength);
                    }
                    case "referenceHz" -> referenceHz = in.readPresent() ? in.readDoubles() : null;
                    case "last" -> last = in.readBoolean();
                    default -> throw new IllegalStateException("IqBlock has a field that is not read: " + field);
                }
            }
            if (!layout.hasMore()) {
                in.expectEnd();
            }
        }

        /** Null for a name that is too long or not UTF-8: mended, two such names could become one channel. */
        @Nullable
        String name() {
            if (nameLength > Limits.NAME_BYTES) {
                return null;
            }
            String name = new String(value, nameOffset, nameLength, UTF_8);
            if (name.indexOf('\ufffd') < 0) {
                return name;
            }
            byte[] again = name.getBytes(UTF_8);
            return Arrays.equals(again, 0, again.length, value, nameOffset, nameOffset + nameLength) ? name : null;
        }

        Block toBlock(Origin origin) throws BadRecord {
            String channel = name();
            if (channel == null) {
                throw new BadRecord(
                        Reason.BAD_CHANNEL,
                        "channel must be valid UTF-8 of up to " + Limits.NAME_BYTES + " bytes; it has " + nameLength);
            }
            return new Block(
                    channel,
                    streamId,
                    firstSample,
                    timestampNanos,
                    sampleRateHz,
                    centerFrequencyHz,
                    sampleFormat(),
                    value,
                    samplesOffset,
                    samplesLength,
                    referenceHz,
                    last,
                    origin);
        }

        private SampleFormat sampleFormat() throws BadRecord {
            try {
                return SampleFormat.parse(format);
            } catch (IllegalArgumentException e) {
                throw new BadRecord(Reason.UNKNOWN_FORMAT, String.valueOf(e.getMessage()));
            }
        }
    }
}
