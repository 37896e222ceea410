package io.freqtrack.cli.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.freqtrack.channel.data.Reading;
import java.io.PrintStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Writes each window of a signal once, in one of the field's formats, however many estimators report it. */
final class ReadingText implements ReadingWriter {
    private static final int FLUSH_CHARS = 1 << 16;
    /** Found signals come and go without end. Those that were not heard of for longest are forgotten. */
    private static final int REMEMBERED_SIGNALS = 100_000;
    /** A recording without a start time begins in 1970. */
    private static final long UNDATED_BEFORE_MILLIS =
            Instant.parse("1971-01-01T00:00:00Z").toEpochMilli();

    private record Latest(String estimator, long streamId, long startMillis) {}

    private final Format format;
    private final ReadingLines lines;
    private final PrintStream out;
    private final String pickingFlag;
    private final UnaryOperator<String> pickingName;
    private final StringBuilder text = new StringBuilder();
    private final Map<String, Latest> latestByChannel = new LinkedHashMap<>(16, 0.75f, /* accessOrder= */ true);
    private long written;
    private long untold;
    private long repeated;
    private boolean undated;

    ReadingText(
            Format format, ReadingLines lines, PrintStream out, String pickingFlag, UnaryOperator<String> pickingName) {
        this.format = format;
        this.lines = lines;
        this.out = out;
        this.pickingFlag = pickingFlag;
        this.pickingName = pickingName;
    }

    @Override
    public void write(Reading reading) {
        if (reading.endMillis() <= reading.startMillis() || !isNewWindow(reading)) {
            return;
        }
        if (lines.append(reading, text)) {
            written++;
            undated |= reading.startMillis() < UNDATED_BEFORE_MILLIS;
        } else {
            untold++;
        }
        if (text.length() >= FLUSH_CHARS) {
            flush();
        }
    }

    @Override
    public void flush() {
        out.writeBytes(text.toString().getBytes(UTF_8));
        out.flush();
        text.setLength(0);
    }

    @Override
    public List<String> finish() {
        lines.appendEnd(text);
        flush();
        List<String> warnings = new ArrayList<>(lines.warnings());
        if (written == 0) {
            warnings.add(
                    "nothing was written, since no window has a frequency: that takes a steady carrier for a whole window");
        } else if (untold > 0) {
            warnings.add(untold + " of " + (written + untold)
                    + " windows are left out, since their frequency could not be told");
        }
        if (repeated > 0) {
            warnings.add(repeated + " readings are left out, since they repeat earlier times of their stream");
        }
        if (undated && format != Format.PHASE) {
            warnings.add("the times lie in 1970, as those of a recording without a start do; give it --start-time");
        }
        return warnings;
    }

    private boolean isNewWindow(Reading reading) {
        Latest latest = latestByChannel.get(reading.channel());
        if (latest == null) {
            admit(reading.channel());
        } else if (latest.streamId() == reading.streamId() && reading.startMillis() <= latest.startMillis()) {
            repeated += latest.estimator().equals(reading.estimator()) ? 1 : 0;
            return false;
        }
        latestByChannel.put(
                reading.channel(), new Latest(reading.estimator(), reading.streamId(), reading.startMillis()));
        return true;
    }

    private void admit(String channel) {
        if (latestByChannel.isEmpty()) {
            return;
        }
        String oldest = latestByChannel.keySet().iterator().next();
        format.checkSignals(List.of(pickingName.apply(oldest), pickingName.apply(channel)), pickingFlag);
        if (latestByChannel.size() >= REMEMBERED_SIGNALS) {
            latestByChannel.remove(oldest);
        }
    }
}
