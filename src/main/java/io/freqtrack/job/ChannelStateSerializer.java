package io.freqtrack.job;

import io.freqtrack.dsp.state.StateFormat;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import java.io.IOException;
import java.util.zip.CRC32C;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.jspecify.annotations.Nullable;

/**
 * Stores a {@link ChannelState}. {@link ChannelStateSnapshot} holds the layout's version, once for all keys.
 *
 * <pre>
 * int32   n, big-endian
 * n bytes what ChannelState.save wrote
 * int32   the CRC-32C of those bytes, big-endian; Flink has no checksum of its own
 * </pre>
 */
final class ChannelStateSerializer extends TypeSerializer<ChannelState> {
    private static final long serialVersionUID = 1;

    /** Far above what a channel's limits allow. It keeps a damaged length from exhausting the heap. */
    private static final int MAX_BYTES = 256 << 20;

    private transient @Nullable StateWriter writer;

    @Override
    public void serialize(ChannelState state, DataOutputView out) throws IOException {
        StateWriter saved = save(state);
        out.writeInt(saved.size());
        out.write(saved.array(), 0, saved.size());
        out.writeInt(checksum(saved.array(), saved.size()));
    }

    @Override
    public ChannelState deserialize(DataInputView in) throws IOException {
        int length = in.readInt();
        if (length < 0 || length > MAX_BYTES) {
            throw damaged("it claims " + length + " bytes");
        }
        byte[] bytes = new byte[length];
        in.readFully(bytes);
        if (in.readInt() != checksum(bytes, length)) {
            throw damaged("its checksum is wrong");
        }
        return ChannelState.restore(new StateReader(bytes));
    }

    @Override
    public ChannelState deserialize(ChannelState reuse, DataInputView in) throws IOException {
        return deserialize(in);
    }

    /** The heap backend calls this before a channel changes while a checkpoint is still writing it. */
    @Override
    public ChannelState copy(ChannelState from) {
        StateWriter saved = save(from);
        return ChannelState.restore(new StateReader(saved.array(), 0, saved.size(), StateFormat.CURRENT));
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
        return new ChannelStateSerializer();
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
        return new ChannelStateSnapshot();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ChannelStateSerializer;
    }

    @Override
    public int hashCode() {
        return ChannelStateSnapshot.VERSION;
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
