package io.freqtrack.wire;

import io.freqtrack.KafkaSettings;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.channel.data.Spectrum;
import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeaders;

/** One record of each type, with a different value in each field, and the means to write and read them. */
public final class Samples {
    public static final Block BLOCK = new Block(
            "größe-1",
            -7,
            1L << 40,
            1_700_000_000_123_456_789L,
            2.4e6,
            433.92e6,
            SampleFormat.CI16_LE,
            new byte[] {0, 1, 2, 3, 4, 5, 6, 7},
            0,
            8,
            new double[] {433_920_000.001, -0.5},
            true,
            Origin.NONE);
    public static final Track TRACK = track("größe-1", 0.1, -0.0, 1e-300);
    public static final Window WINDOW = new Window(
            "größe-1",
            "erl-unwrapped-25",
            1_700_000_000_000L,
            1_700_000_001_000L,
            300_000,
            10_000_000_000.001,
            0.25,
            9_999_999_999.0,
            10_000_000_001.0,
            Window.Reference.NOMINAL,
            0.3,
            -0.1,
            20.5,
            null,
            3,
            true);
    public static final DeadLetter LETTER = new DeadLetter(
            new Origin("iq-blocks", 3, 1L << 33), "größe-1", "bad-rate", "the rate is 0", new byte[] {0, -1, 16});
    public static final Reading READING = new Reading(
            "größe-1/beacon",
            "erl-unwrapped-25",
            1_700_000_000_000L,
            1_700_000_001_000L,
            "beacon",
            -7,
            1e10,
            null,
            320,
            0.75,
            0.3,
            10_000_000_000.001,
            0.001,
            10_000_000_000.002,
            0.002,
            0.004,
            -1.5,
            0.03,
            -20.5,
            45.25);
    public static final Spectrum SPECTRUM = new Spectrum(
            "größe-1",
            -7,
            1_700_000_000_123_456_789L,
            1_700_000_001_123_456_789L,
            433.92e6,
            433_896_000,
            23.4375,
            8.75,
            new float[] {-120.3f, 0, -6.5f});

    static final KafkaSettings PLAIN = KafkaSettings.of("127.0.0.1:1");
    static final RecordEncoder ENCODER = new RecordEncoder(PLAIN);
    static final Origin ORIGIN = new Origin("iq-blocks", 2, 99);

    private Samples() {}

    /** It takes at least two estimates. */
    public static Track track(String channel, double... offsetsHz) {
        return new Track(
                channel,
                "erl-unwrapped-25",
                -7,
                -12.25,
                8,
                1_700_000_000_123_456_789L,
                1 / 3e5,
                433.92e6,
                offsetsHz,
                offsetsHz.length,
                2,
                StartCause.GAP,
                4096);
    }

    /** The schema as users have it: from its file. */
    public static Schema schemaFile(RecordType type) {
        try {
            return new Schema.Parser().parse(new File("avro", type.schema().getName() + ".avsc"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** {@link #BLOCK}, as a user of Avro's library makes it, with whichever of its fields the schema has. */
    public static GenericRecord genericBlock(Schema schema) {
        GenericRecord record = new GenericData.Record(schema);
        Map.<String, Object>of(
                        "channel", BLOCK.channel(),
                        "streamId", BLOCK.streamId(),
                        "firstSample", BLOCK.firstSample(),
                        "timestampNanos", BLOCK.timestampNanos(),
                        "sampleRateHz", BLOCK.sampleRateHz(),
                        "centerFrequencyHz", BLOCK.centerFrequencyHz(),
                        "format", "ci16_le",
                        "samples", ByteBuffer.wrap(BLOCK.bytes()),
                        "referenceHz", List.of(433_920_000.001, -0.5),
                        "last", true)
                .forEach((field, value) -> {
                    if (schema.getField(field) != null) {
                        record.put(field, value);
                    }
                });
        return record;
    }

    public static byte[] writtenByAvro(GenericRecord record) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        write(record, EncoderFactory.get().binaryEncoder(bytes, null));
        return bytes.toByteArray();
    }

    static void write(GenericRecord record, Encoder encoder) {
        try {
            new GenericDatumWriter<GenericRecord>(record.getSchema()).write(record, encoder);
            encoder.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Decoded decode(byte[] value, Header... headers) {
        return new BlockDecoder(PLAIN).decode(value, new RecordHeaders(headers), ORIGIN);
    }

    /** What a listener is told of an output record: the record, or a complaint. */
    static List<Object> decodeOutput(RecordType type, byte[] value, Header... headers) {
        ConsumerRecord<byte[], byte[]> record = new ConsumerRecord<>("output", 0, 0, null, value);
        List.of(headers).forEach(record.headers()::add);
        List<Object> told = new ArrayList<>();
        new OutputDecoder(PLAIN).decode(type, record, new OutputListener() {
            @Override
            public void track(Track track) {
                told.add(track);
            }

            @Override
            public void window(Window window) {
                told.add(window);
            }

            @Override
            public void reading(Reading reading) {
                told.add(reading);
            }

            @Override
            public void spectrum(Spectrum spectrum) {
                told.add(spectrum);
            }

            @Override
            public void deadLetter(DeadLetter letter) {
                told.add(letter);
            }

            @Override
            public void undecodable(Origin origin, String message) {
                told.add(message);
            }
        });
        return told;
    }

    static byte[] encoded(RecordType type) {
        return switch (type) {
            case BLOCK -> ENCODER.encode(BLOCK);
            case TRACK -> ENCODER.encode(TRACK);
            case WINDOW -> ENCODER.encode(WINDOW);
            case DEAD_LETTER -> ENCODER.encode(LETTER);
            case READING -> ENCODER.encode(READING);
            case SPECTRUM -> ENCODER.encode(SPECTRUM);
        };
    }
}
