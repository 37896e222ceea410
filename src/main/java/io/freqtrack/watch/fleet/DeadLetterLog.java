package io.freqtrack.watch.fleet;

import io.freqtrack.channel.data.Limits;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.watch.view.Views;
import io.freqtrack.wire.DeadLetter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The newest dead letters, and a count of all by reason. */
public final class DeadLetterLog {
    static final int NEWEST = 50;
    private static final int REASONS = 32;
    private static final int REASON_CHARS = 64;
    private static final int MESSAGE_CHARS = 2000;

    private final Deque<Views.DeadLetter> newest = new ArrayDeque<>();
    private final Map<String, Long> byReason = new TreeMap<>();
    private long total;

    public synchronized void add(long atMillis, DeadLetter letter) {
        String channel = letter.channel();
        Origin origin = letter.origin();
        String code = shortened(letter.reason(), REASON_CHARS);
        total++;
        byReason.merge(byReason.size() < REASONS || byReason.containsKey(code) ? code : "other", 1L, Long::sum);
        newest.addFirst(new Views.DeadLetter(
                atMillis,
                channel == null ? null : shortened(channel, Limits.OUTPUT_NAME_BYTES),
                code,
                shortened(letter.message(), MESSAGE_CHARS),
                shortened(origin.topic(), Limits.NAME_BYTES) + ", partition " + origin.partition() + ", offset "
                        + origin.offset()));
        if (newest.size() > NEWEST) {
            newest.removeLast();
        }
    }

    public synchronized Views.DeadLetters view() {
        return new Views.DeadLetters(total, new TreeMap<>(byReason), List.copyOf(newest));
    }

    private static String shortened(String text, int chars) {
        if (text.length() <= chars) {
            return text;
        }
        return text.substring(0, Character.isLowSurrogate(text.charAt(chars)) ? chars - 1 : chars) + "…";
    }
}
