package io.freqtrack.watch.fleet;

import io.freqtrack.watch.fleet.ChannelHistory.Role;
import io.freqtrack.watch.history.TimeRange;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The channels by name, and which of them are signals of which input. A signal is called {@code INPUT/NAME}, but an
 * input's own name may hold a slash too. Readings and spectra settle which is meant. Without them, two or more names
 * that differ only after their last slash are taken as signals if they have the same stream and centre frequency.
 */
final class ChannelIndex {
    /** Here and in each set of {@link #byPrefix}, the one heard from longest ago comes first. */
    private final Map<String, ChannelHistory> byName = new LinkedHashMap<>();

    private final Map<String, Set<ChannelHistory>> byPrefix = new HashMap<>();

    /** What stands before the last slash, or null where the name cannot be a signal's. */
    static @Nullable String prefixOf(String name) {
        int slash = name.lastIndexOf('/');
        return slash > 0 && slash < name.length() - 1 ? name.substring(0, slash) : null;
    }

    @Nullable
    ChannelHistory get(String name) {
        return byName.get(name);
    }

    Collection<ChannelHistory> all() {
        return byName.values();
    }

    /** Adds a channel, or notes that it was heard from. */
    void putLast(ChannelHistory channel) {
        byName.remove(channel.name());
        byName.put(channel.name(), channel);
        String prefix = prefixOf(channel.name());
        if (prefix != null) {
            Set<ChannelHistory> siblings = byPrefix.computeIfAbsent(prefix, key -> new LinkedHashSet<>(2));
            siblings.remove(channel);
            siblings.add(channel);
        }
    }

    void remove(ChannelHistory channel) {
        byName.remove(channel.name());
        String prefix = prefixOf(channel.name());
        Set<ChannelHistory> siblings = prefix == null ? null : byPrefix.get(prefix);
        if (siblings != null && siblings.remove(channel) && siblings.isEmpty()) {
            byPrefix.remove(prefix);
        }
    }

    /** Those whose names differ from this one only after the last slash, and itself. */
    Set<ChannelHistory> siblingsOf(String name) {
        String prefix = prefixOf(name);
        return prefix == null ? Set.of() : byPrefix.getOrDefault(prefix, Set.of());
    }

    List<Band> bands() {
        return byPrefix.keySet().stream()
                .map(this::bandOf)
                .filter(Objects::nonNull)
                .toList();
    }

    /** The band that a channel is a signal of. */
    @Nullable
    Band bandAround(ChannelHistory channel) {
        String prefix = prefixOf(channel.name());
        Band band = prefix == null ? null : bandOf(prefix);
        return band != null && band.signals().contains(channel) ? band : null;
    }

    /** Null where the input has no signals. */
    @Nullable
    Band bandOf(String input) {
        List<ChannelHistory> signals = byPrefix.getOrDefault(input, Set.of()).stream()
                .filter(channel -> channel.role() != Role.INPUT)
                .toList();
        ChannelHistory own = byName.get(input);
        List<ChannelHistory> all =
                Stream.concat(signals.stream(), Stream.ofNullable(own)).toList();
        boolean certain = (own != null && own.spectra() != null)
                || signals.stream().anyMatch(signal -> signal.role() == Role.SIGNAL);
        long streams = all.stream()
                .map(ChannelHistory::stream)
                .filter(Objects::nonNull)
                .distinct()
                .limit(2)
                .count();
        if (signals.isEmpty() || (!certain && (streams > 1 || signals.size() == 1))) {
            return null;
        }
        TimeRange range = null;
        for (ChannelHistory channel : all) {
            range = TimeRange.covering(range, channel.range());
        }
        return new Band(input, signals, certain, range);
    }
}
