package io.freqtrack.cli.format;

import io.freqtrack.channel.data.Reading;
import java.util.List;

/** A text format of the field, with a line or two for each window of a signal. */
interface ReadingLines {
    /** Appends the reading's lines, or returns false where it lacks the frequency that this format needs. */
    boolean append(Reading reading, StringBuilder text);

    /** Appends what ends the file. */
    default void appendEnd(StringBuilder text) {}

    /** What a reader of the file would not notice. */
    default List<String> warnings() {
        return List.of();
    }
}
