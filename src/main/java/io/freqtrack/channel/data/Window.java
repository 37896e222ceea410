package io.freqtrack.channel.data;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The statistics of one estimator over one window: the fields of {@code avro/ErrorWindow.avsc}. */
public record Window(
        String channel,
        String estimator,
        long startMillis,
        long endMillis,
        long count,
        double meanHz,
        double stdDevHz,
        double minHz,
        double maxHz,
        Reference reference,
        @Nullable Double rmseHz,
        @Nullable Double biasHz,
        @Nullable Double snrDb,
        @Nullable Double expectedRmseHz,
        long missingSamples,
        boolean partial) {

    /** What errors are taken against. */
    public enum Reference {
        BLOCK,
        NOMINAL,
        NONE;

        /** The value of a window's {@code reference} field. */
        public String code() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
