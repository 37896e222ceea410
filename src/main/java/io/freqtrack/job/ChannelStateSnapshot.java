package io.freqtrack.job;

import io.freqtrack.dsp.state.StateFormat;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSchemaCompatibility;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.runtime.execution.SuppressRestartsException;

/**
 * Records which {@link StateFormat} the channels in a checkpoint have. Flink stores this class's name and makes it by reflection, so
 * it stays public and is never renamed or moved. CONTRIBUTING.md says how a format is added.
 */
public final class ChannelStateSnapshot implements TypeSerializerSnapshot<ChannelState> {
    private int format;

    public ChannelStateSnapshot() {
        this(StateFormat.CURRENT);
    }

    ChannelStateSnapshot(int format) {
        this.format = format;
    }

    @Override
    public int getCurrentVersion() {
        return format;
    }

    /** Flink writes the version, and there is nothing else to say. */
    @Override
    public void writeSnapshot(DataOutputView out) {}

    @Override
    public void readSnapshot(int version, DataInputView in, ClassLoader loader) {
        if (version < StateFormat.FIRST || version > StateFormat.CURRENT) {
            throw new SuppressRestartsException(new IOException("the channels were saved in format " + version
                    + ", and this release reads formats up to " + StateFormat.CURRENT
                    + "; use the release that saved them, or a later"
                    + " one"));
        }
        format = version;
    }

    @Override
    public TypeSerializer<ChannelState> restoreSerializer() {
        return new ChannelStateSerializer(format);
    }

    @Override
    public TypeSerializerSchemaCompatibility<ChannelState> resolveSchemaCompatibility(
            TypeSerializerSnapshot<ChannelState> old) {
        if (!(old instanceof ChannelStateSnapshot saved)) {
            return TypeSerializerSchemaCompatibility.incompatible();
        }
        return saved.format == format
                ? TypeSerializerSchemaCompatibility.compatibleAsIs()
                : TypeSerializerSchemaCompatibility.compatibleAfterMigration();
    }
}
