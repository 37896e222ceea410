package io.freqtrack.wire;

import io.freqtrack.KafkaSettings;
import io.freqtrack.avro.ErrorWindow;
import io.freqtrack.avro.FrequencyTrack;
import io.freqtrack.avro.IqBlock;
import org.apache.avro.Schema;

/** The four kinds of record, each with its own topic. */
public enum RecordType {
    BLOCK(10),
    TRACK(12),
    WINDOW(16),
    DEAD_LETTER(7);

    /** Schemas grow only at the end, so each released version is the first so many fields of today's. */
    final int firstReleaseFields;

    RecordType(int firstReleaseFields) {
        this.firstReleaseFields = firstReleaseFields;
    }

    public String topic(KafkaSettings settings) {
        return switch (this) {
            case BLOCK -> settings.input();
            case TRACK -> settings.tracks();
            case WINDOW -> settings.errors();
            case DEAD_LETTER -> settings.deadLetters();
        };
    }

    Schema schema() {
        return switch (this) {
            case BLOCK -> IqBlock.getClassSchema();
            case TRACK -> FrequencyTrack.getClassSchema();
            case WINDOW -> ErrorWindow.getClassSchema();
            case DEAD_LETTER -> io.freqtrack.avro.DeadLetter.getClassSchema();
        };
    }
}
