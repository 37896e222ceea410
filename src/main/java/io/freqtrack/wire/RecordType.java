package io.freqtrack.wire;

import io.freqtrack.KafkaSettings;
import io.freqtrack.avro.ErrorWindow;
import io.freqtrack.avro.FrequencyTrack;
import io.freqtrack.avro.IqBlock;
import io.freqtrack.avro.Reading;
import io.freqtrack.avro.Spectrum;
import org.apache.avro.Schema;

/**
 * The kinds of record, each with its own topic. A released schema never changes, not even by a field at its end: Flink
 * SQL's {@code avro} format would read the extra bytes as the start of the next record. New facts get a new kind, last
 * in this list, since records in flight are stored by its position.
 */
public enum RecordType {
    BLOCK,
    TRACK,
    WINDOW,
    DEAD_LETTER,
    READING,
    SPECTRUM;

    public String topic(KafkaSettings settings) {
        return switch (this) {
            case BLOCK -> settings.input();
            case TRACK -> settings.tracks();
            case WINDOW -> settings.errors();
            case DEAD_LETTER -> settings.deadLetters();
            case READING -> settings.readings();
            case SPECTRUM -> settings.spectra();
        };
    }

    /** Whether the topic exists, and needs rights, only where a rule writes to it. */
    public boolean isOptional() {
        return this == READING || this == SPECTRUM;
    }

    Schema schema() {
        return switch (this) {
            case BLOCK -> IqBlock.getClassSchema();
            case TRACK -> FrequencyTrack.getClassSchema();
            case WINDOW -> ErrorWindow.getClassSchema();
            case DEAD_LETTER -> io.freqtrack.avro.DeadLetter.getClassSchema();
            case READING -> Reading.getClassSchema();
            case SPECTRUM -> Spectrum.getClassSchema();
        };
    }
}
