package io.freqtrack.dsp.math;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Shares immutable designs between channels and threads. When full it starts afresh: a design can be made again. */
public final class BoundedCache<K, V> {
    private final Map<K, V> values = new ConcurrentHashMap<>();
    private final int limit;
    private final Function<K, V> design;

    /** @param design must not use this cache */
    public BoundedCache(int limit, Function<K, V> design) {
        this.limit = limit;
        this.design = design;
    }

    public V get(K key) {
        V value = values.get(key);
        if (value != null) {
            return value;
        }
        if (values.size() >= limit) {
            values.clear();
        }
        return values.computeIfAbsent(key, design);
    }
}
