package io.freqtrack.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.freqtrack.KafkaSettings;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.data.Spectrum;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Writes records, field by field in their schemas' order. It is thread-safe. With a schema registry that is down, the
 * first record of each type waits until it is back.
 */
public final class RecordEncoder {
    private final KafkaSettings settings;
    private final Framing framing;

    public RecordEncoder(KafkaSettings settings) {
        this.settings = settings;
        this.framing = Framing.of(settings);
    }

    /** Addresses an encoded value. Kafka stamps it with its own time: a device's could be refused, or expire at once. */
    public ProducerRecord<byte[], byte[]> record(RecordType type, @Nullable String channel, byte[] value) {
        ProducerRecord<byte[], byte[]> record =
                new ProducerRecord<>(type.topic(settings), channel == null ? null : channel.getBytes(UTF_8), value);
        record.headers().add(PlainFraming.HEADER, PlainFraming.fingerprint(type));
        return record;
    }

    public byte[] encode(Block block) {
        return AvroOutput.encode(framing.prefix(RecordType.BLOCK), out -> {
            out.writeString(block.channel());
            out.writeLong(block.streamId());
            out.writeLong(block.firstSample());
            out.writeLong(block.timestampNanos());
            out.writeDouble(block.sampleRateHz());
            out.writeDouble(block.centerFrequencyHz());
            out.writeString(block.format().toString());
            out.writeBytes(block.bytes(), block.samplesOffset(), block.samplesLength());
            out.writeOptional(block.referenceHz(), reference -> out.writeDoubles(reference, reference.length));
            out.writeBoolean(block.last());
        });
    }

    public byte[] encode(Track track) {
        return AvroOutput.encode(framing.prefix(RecordType.TRACK), out -> {
            out.writeString(track.channel());
            out.writeString(track.estimator());
            out.writeLong(track.streamId());
            out.writeDouble(track.firstSample());
            out.writeLong(track.sampleStep());
            out.writeLong(track.startNanos());
            out.writeDouble(track.stepSeconds());
            out.writeDouble(track.centerFrequencyHz());
            out.writeDoubles(track.offsetsHz(), track.count());
            out.writeLong(track.unsettled());
            out.writeOptional(track.startsAfter(), cause -> out.writeString(cause.code()));
            out.writeLong(track.missingSamples());
        });
    }

    public byte[] encode(Window window) {
        return AvroOutput.encode(framing.prefix(RecordType.WINDOW), out -> {
            out.writeString(window.channel());
            out.writeString(window.estimator());
            out.writeLong(window.startMillis());
            out.writeLong(window.endMillis());
            out.writeLong(window.count());
            out.writeDouble(window.meanHz());
            out.writeDouble(window.stdDevHz());
            out.writeDouble(window.minHz());
            out.writeDouble(window.maxHz());
            out.writeString(window.reference().code());
            out.writeOptional(window.rmseHz(), out::writeDouble);
            out.writeOptional(window.biasHz(), out::writeDouble);
            out.writeOptional(window.snrDb(), out::writeDouble);
            out.writeOptional(window.expectedRmseHz(), out::writeDouble);
            out.writeLong(window.missingSamples());
            out.writeBoolean(window.partial());
        });
    }

    public byte[] encode(Reading reading) {
        return AvroOutput.encode(framing.prefix(RecordType.READING), out -> {
            out.writeString(reading.channel());
            out.writeString(reading.estimator());
            out.writeLong(reading.startMillis());
            out.writeLong(reading.endMillis());
            out.writeOptional(reading.signal(), out::writeString);
            out.writeLong(reading.streamId());
            out.writeDouble(reading.centerFrequencyHz());
            out.writeOptional(reading.nominalHz(), out::writeDouble);
            out.writeDouble(reading.bandwidthHz());
            out.writeDouble(reading.coverage());
            out.writeOptional(reading.blindRmseHz(), out::writeDouble);
            out.writeOptional(reading.counterHz(), out::writeDouble);
            out.writeOptional(reading.counterOffsetHz(), out::writeDouble);
            out.writeOptional(reading.fitHz(), out::writeDouble);
            out.writeOptional(reading.fitOffsetHz(), out::writeDouble);
            out.writeOptional(reading.fitErrorHz(), out::writeDouble);
            out.writeOptional(reading.driftHzPerSecond(), out::writeDouble);
            out.writeOptional(reading.driftErrorHzPerSecond(), out::writeDouble);
            out.writeOptional(reading.levelDb(), out::writeDouble);
            out.writeOptional(reading.cn0DbHz(), out::writeDouble);
        });
    }

    public byte[] encode(Spectrum spectrum) {
        int[] levels = TenthsOfDb.of(spectrum.levelsDb());
        return AvroOutput.encode(framing.prefix(RecordType.SPECTRUM), out -> {
            out.writeString(spectrum.channel());
            out.writeLong(spectrum.streamId());
            out.writeLong(spectrum.startNanos());
            out.writeLong(spectrum.endNanos());
            out.writeDouble(spectrum.centerFrequencyHz());
            out.writeDouble(spectrum.lowestHz());
            out.writeDouble(spectrum.stepHz());
            out.writeDouble(spectrum.resolutionHz());
            out.writeInts(levels);
        });
    }

    public byte[] encode(DeadLetter letter) {
        return AvroOutput.encode(framing.prefix(RecordType.DEAD_LETTER), out -> {
            out.writeString(letter.origin().topic());
            out.writeLong(letter.origin().partition());
            out.writeLong(letter.origin().offset());
            out.writeOptional(letter.channel(), out::writeString);
            out.writeString(letter.reason());
            out.writeString(letter.message());
            out.writeBytes(letter.head(), 0, letter.head().length);
        });
    }
}
