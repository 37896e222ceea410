package io.freqtrack.avro;

import org.apache.avro.util.ClassSecurityValidator;

/**
 * Lets Avro read into this package's record classes:
 *
 * <pre>{@code
 * AvroClasses.trust();
 * FrequencyTrack track = new SpecificDatumReader<>(FrequencyTrack.class)
 *         .read(null, DecoderFactory.get().binaryDecoder(value, null));
 * }</pre>
 *
 * <p>Since version 1.12.2, Avro refuses with a SecurityException to load a class that it has not been told to trust.
 */
public final class AvroClasses {
    private static boolean trusted;

    private AvroClasses() {}

    /** Adds this package's record classes, and no others, to what Avro trusts. Call it in each JVM that reads them. */
    public static synchronized void trust() {
        if (!trusted) {
            ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                    ClassSecurityValidator.getGlobal(),
                    ClassSecurityValidator.builder()
                            .add(IqBlock.class)
                            .add(FrequencyTrack.class)
                            .add(ErrorWindow.class)
                            .add(DeadLetter.class)
                            .add(Reading.class)
                            .add(Spectrum.class)
                            .build()));
            trusted = true;
        }
    }
}
