package io.freqtrack.job;

import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSchemaCompatibility;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.runtime.execution.SuppressRestartsException;

/**
 * Records which layout the channels in a checkpoint have. Flink stores this class's name and makes it by reflection, so
 * it stays public and is never renamed or moved. docs/guarantees.md says how a layout is added.
 */
public final class ChannelStateSnapshot implements TypeSerializerSnapshot<ChannelState> {
    static final int VERSION = 1;

    @Override
    public int getCurrentVersion() {
        return VERSION;
    }

    /** Flink writes the version, and there is nothing else to say. */
    @Override
    public void writeSnapshot(DataOutputView out) {}

    @Override
    public void readSnapshot(int version, DataInputView in, ClassLoader loader) {
        if (version != VERSION) {
            throw new SuppressRestartsException(new IOException("the channels were saved in format " + version
                    + ", and this release reads format " + VERSION + "; use the release that saved them, or a later"
                    + " one"));
        }
    }

    @Override
    public TypeSerializer<ChannelState> restoreSerializer() {
        return new ChannelStateSerializer();
    }

    @Override
    public TypeSerializerSchemaCompatibility<ChannelState> resolveSchemaCompatibility(
            TypeSerializerSnapshot<ChannelState> old) {
        return old instanceof ChannelStateSnapshot
                ? TypeSerializerSchemaCompatibility.compatibleAsIs()
                : TypeSerializerSchemaCompatibility.incompatible();
    }
}
