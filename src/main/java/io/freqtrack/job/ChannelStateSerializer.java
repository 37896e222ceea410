package io.freqtrack.job;

import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.jspecify.annotations.Nullable;

/**
 * Stores a {@link ChannelState} behind its length and before its checksum, as {@code docs/state-format.md} draws it.
 * {@link ChannelStateSnapshot} holds the format's number, once for all keys.
 */
final class ChannelStateSerializer extends TypeSerializer<ChannelState> {
    private static final long serialVersionUID = 1;

    private static final int FIRST_READ_BYTES = 4 << 20;

    /** That of the bytes that it reads. */
    private final int format;

    private transient @Nullable StateWriter writer;

    ChannelStateSerializer() {
        this(StateFormat.CURRENT);
    }

    ChannelStateSerializer(int format) {
        this.format = format;
    }

    @Override
    public void serialize(ChannelState state, DataOutputView out) throws IOException {
        if (format != StateFormat.CURRENT) {
            throw new IllegalStateException("format " + format + " is only read");
        }
        StateWriter saved = save(state);
        out.writeInt(saved.size());
        out.write(saved.array(), 0, saved.size());
        out.writeInt(checksum(saved.array(), saved.size()));
    }

    @Override
    public ChannelState deserialize(DataInputView in) throws IOException {
        int length = in.readInt();
        if (length < 0) {
            throw damaged("it claims " + length + " bytes");
        }
        byte[] bytes = read(in, length);
        if (in.readInt() != checksum(bytes, length)) {
            throw damaged("its checksum is wrong");
        }
        StateReader reader = new StateReader(bytes, 0, length, format);
        ChannelState state;
        try {
            state = ChannelState.restore(reader);
        } catch (BufferUnderflowException e) {
            throw damaged("it ends too soon for format " + format);
        }
        if (reader.hasRemaining()) {
            throw damaged("it goes on past the end of format " + format);
        }
        return state;
    }

    @Override
    public ChannelState deserialize(ChannelState reuse, DataInputView in) throws IOException {
        return deserialize(in);
    }

    /** The heap backend calls this before a channel changes while a checkpoint is still writing it. */
    @Override
    public ChannelState copy(ChannelState from) {
        StateWriter saved = save(from);
        ChannelState copy = ChannelState.restore(new StateReader(saved.array(), 0, saved.size(), StateFormat.CURRENT));
        // What was counted must be what is later taken off.
        copy.stateBytes = from.stateBytes;
        copy.waitingBytes = from.waitingBytes;
        return copy;
    }

    @Override
    public ChannelState copy(ChannelState from, ChannelState reuse) {
        return copy(from);
    }

    @Override
    public void copy(DataInputView in, DataOutputView out) throws IOException {
        serialize(deserialize(in), out);
    }

    @Override
    public boolean isImmutableType() {
        return false;
    }

    @Override
    public TypeSerializer<ChannelState> duplicate() {
        return new ChannelStateSerializer(format);
    }

    @Override
    public @Nullable ChannelState createInstance() {
        return null;
    }

    @Override
    public int getLength() {
        return -1;
    }

    @Override
    public TypeSerializerSnapshot<ChannelState> snapshotConfiguration() {
        return new ChannelStateSnapshot(format);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ChannelStateSerializer that && that.format == format;
    }

    @Override
    public int hashCode() {
        return format;
    }

    /** The array grows as the bytes come, so that a damaged length cannot exhaust the heap. */
    private static byte[] read(DataInputView in, int length) throws IOException {
        byte[] bytes = new byte[0];
        while (bytes.length < length) {
            int done = bytes.length;
            bytes = Arrays.copyOf(bytes, (int) Math.min(length, Math.max(FIRST_READ_BYTES, 4L * done)));
            in.readFully(bytes, done, bytes.length - done);
        }
        return bytes;
    }

    private StateWriter save(ChannelState state) {
        if (writer == null) {
            writer = new StateWriter();
        }
        writer.clear();
        state.save(writer);
        return writer;
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }

    /** Restarting would only meet the same bytes again. */
    private static SuppressRestartsException damaged(String sign) {
        return new SuppressRestartsException(new IOException("a channel's saved state is damaged: " + sign));
    }
}
