package io.freqtrack.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.dsp.state.StateWriter;
import io.freqtrack.job.shuffle.DecodedSerializer;
import io.freqtrack.testing.SeededStream;
import io.freqtrack.wire.DeadLetter;
import io.freqtrack.wire.Decoded;
import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import java.util.zip.CRC32C;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.junit.jupiter.api.Test;

class SerializersTest {
    private final ChannelStateSerializer serializer = new ChannelStateSerializer();

    @Test
    void theShuffleKeepsEveryField() throws IOException {
        Origin origin = new Origin("in", 3, 1L << 40);
        byte[] bytes = {1, 2, 3, 4, 5, 6, 7};
        for (Decoded record : List.of(
                new Decoded.Valid(new Block(
                        "é📡",
                        -1,
                        2,
                        3,
                        4.5,
                        6.5,
                        SampleFormat.parse("cu8"),
                        bytes,
                        1,
                        4,
                        new double[] {7, 8},
                        true,
                        origin)),
                new Decoded.Valid(SeededStream.tone("plain", 1)),
                new Decoded.Invalid(new DeadLetter(origin, null, "undecodable", "why", bytes)))) {
            DecodedSerializer shuffle = new DecodedSerializer();

            assertThat(shuffle.deserialize(new DataInputDeserializer(bytes(shuffle, record))))
                    .usingRecursiveComparison()
                    .isEqualTo(record);
        }
    }

    @Test
    void aStateComesBackTheSameFromBytesAndFromACopy() throws Exception {
        ChannelState state = state();
        state.quietMillis = 123;
        state.idle = true;
        byte[] saved = bytes(serializer, state);
        DataOutputSerializer copied = new DataOutputSerializer(16);
        serializer.copy(new DataInputDeserializer(saved), copied);

        assertThat(bytes(serializer, serializer.deserialize(new DataInputDeserializer(saved))))
                .isEqualTo(saved);
        assertThat(bytes(serializer, serializer.copy(state))).isEqualTo(saved);
        assertThat(copied.getCopyOfBuffer()).isEqualTo(saved);
    }

    @Test
    void theDefaultEstimatorsStateIsUnderAKilobyte() throws Exception {
        assertThat(bytes(serializer, state())).hasSizeLessThan(1000);
    }

    @Test
    void aFlippedBitIsRefusedWhereverItIs() throws Exception {
        byte[] saved = bytes(serializer, state());
        for (int at = 0; at < saved.length; at++) {
            byte[] damaged = saved.clone();
            damaged[at] ^= 0x40;

            assertThatThrownBy(() -> serializer.deserialize(new DataInputDeserializer(damaged)))
                    .isInstanceOfAny(SuppressRestartsException.class, EOFException.class);
        }
    }

    @Test
    void bytesPastTheStatesEndAreRefusedThoughTheirChecksumIsRight() throws Exception {
        StateWriter longer = new StateWriter();
        state().save(longer);
        longer.putBoolean(false);
        CRC32C checksum = new CRC32C();
        checksum.update(longer.toByteArray());
        DataOutputSerializer out = new DataOutputSerializer(16);
        out.writeInt(longer.size());
        out.write(longer.toByteArray());
        out.writeInt((int) checksum.getValue());

        assertThatThrownBy(() -> serializer.deserialize(new DataInputDeserializer(out.getCopyOfBuffer())))
                .rootCause()
                .hasMessageContaining("goes on past the end");
    }

    @Test
    void aLaterFormatIsRefused() throws IOException {
        DataOutputSerializer out = new DataOutputSerializer(16);
        out.writeUTF("io.freqtrack.job.ChannelStateSnapshot");
        out.writeInt(3);

        assertThatThrownBy(() -> TypeSerializerSnapshot.readVersionedSnapshot(
                        new DataInputDeserializer(out.getCopyOfBuffer()),
                        getClass().getClassLoader()))
                .rootCause()
                .hasMessageContaining("saved in format 3, and this release reads formats up to 2");
    }

    private static ChannelState state() throws Exception {
        try (OperatorHarness job = new OperatorHarness("channels: [{match: '*'}]", null, 0)) {
            job.read(SeededStream.tone("tuned-1", 0), SeededStream.tone("tuned-1", 1));
            return job.state("tuned-1");
        }
    }

    private static <T> byte[] bytes(TypeSerializer<T> serializer, T value) throws IOException {
        DataOutputSerializer out = new DataOutputSerializer(16);
        serializer.serialize(value, out);
        return out.getCopyOfBuffer();
    }
}
