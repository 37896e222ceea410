package io.freqtrack.cli.format;

import io.freqtrack.channel.data.Reading;
import java.util.List;

/** Writes readings in the format of {@code --as}. */
public interface ReadingWriter {
    void write(Reading reading);

    /** Hands on all readings so far. */
    void flush();

    /** Ends the output, and returns warnings of what it does not show by itself. */
    List<String> finish();
}
