package io.freqtrack.job;

import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.runtime.state.KeyedStateBackend;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.jspecify.annotations.Nullable;

/**
 * The channels of one subtask, by Flink's current key. A backend that keeps bytes, as RocksDB does, would decode and
 * encode a channel for each block, and one that finds signals is hundreds of kilobytes. So there the channels that were
 * used last stay in memory, and are written when a checkpoint begins or when they are pushed out.
 */
final class ChannelStore {
    /** Savepoints find the state by this name, so it never changes. */
    private static final String STATE_NAME = "channel";

    private static final class Cached {
        final ChannelState state;
        long bytes;
        boolean written = true;

        Cached(ChannelState state) {
            this.state = state;
        }
    }

    private final KeyedStateBackend<String> backend;
    private final ValueState<ChannelState> states;
    private final LongSupplier cacheLimitBytes;

    /** The least recently used comes first. */
    private final Map<String, Cached> cache = new LinkedHashMap<>(16, 0.75f, true);

    private long cachedBytes;

    ChannelStore(KeyedStateBackend<String> backend, LongSupplier cacheLimitBytes) throws Exception {
        this.backend = backend;
        this.cacheLimitBytes = cacheLimitBytes;
        states = backend.getPartitionedState(
                VoidNamespace.INSTANCE,
                VoidNamespaceSerializer.INSTANCE,
                new ValueStateDescriptor<>(STATE_NAME, new ChannelStateSerializer()));
    }

    /** False where the backend holds the channels as objects on the heap. */
    boolean keepsBytes() {
        return backend.isSafeToReuseKVState();
    }

    /** Visits what was restored. It changes the current key. */
    void forEach(Consumer<ChannelState> visitor) throws IOException {
        try (Stream<String> keys = backend.getKeys(STATE_NAME, VoidNamespace.INSTANCE)) {
            for (Iterator<String> each = keys.iterator(); each.hasNext(); ) {
                backend.setCurrentKey(each.next());
                visitor.accept(states.value());
            }
        }
    }

    @Nullable
    ChannelState get() throws IOException {
        Cached cached = cache.isEmpty() ? null : cache.get(backend.getCurrentKey());
        return cached != null ? cached.state : states.value();
    }

    void put(ChannelState state) throws IOException {
        if (!keepsBytes()) {
            states.update(state);
            return;
        }
        Cached cached = cache.computeIfAbsent(backend.getCurrentKey(), key -> new Cached(state));
        cachedBytes -= cached.bytes;
        cached.bytes = state.stateBytes + state.waitingBytes;
        cachedBytes += cached.bytes;
        cached.written = false;
        while (cachedBytes > cacheLimitBytes.getAsLong()) {
            Map.Entry<String, Cached> oldest = cache.entrySet().iterator().next();
            write(oldest.getKey(), oldest.getValue());
            evict(oldest.getKey());
        }
    }

    void remove() {
        evict(backend.getCurrentKey());
        states.clear();
    }

    /** Gives the backend all that it lacks. */
    void flush() throws IOException {
        for (Map.Entry<String, Cached> entry : cache.entrySet()) {
            write(entry.getKey(), entry.getValue());
        }
    }

    private void evict(String key) {
        Cached cached = cache.remove(key);
        cachedBytes -= cached == null ? 0 : cached.bytes;
    }

    private void write(String key, Cached cached) throws IOException {
        if (!cached.written) {
            String current = backend.getCurrentKey();
            backend.setCurrentKey(key);
            states.update(cached.state);
            backend.setCurrentKey(current);
            cached.written = true;
        }
    }
}
