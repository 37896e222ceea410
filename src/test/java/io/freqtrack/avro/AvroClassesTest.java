package io.freqtrack.avro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.freqtrack.KafkaSettings;
import io.freqtrack.wire.RecordEncoder;
import io.freqtrack.wire.Samples;
import java.io.IOException;
import java.time.Instant;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.util.ClassSecurityValidator;
import org.junit.jupiter.api.Test;

class AvroClassesTest {
    private final RecordEncoder encoder = new RecordEncoder(KafkaSettings.of("127.0.0.1:1"));

    @Test
    void onceTrustedTheClassesReadTheJobsRecords() throws IOException {
        AvroClasses.trust();

        assertThat(read(IqBlock.class, encoder.encode(Samples.BLOCK)).getSampleRateHz())
                .isEqualTo(2.4e6);
        assertThat(read(FrequencyTrack.class, encoder.encode(Samples.TRACK)).getOffsetsHz())
                .containsExactly(0.1, -0.0, 1e-300);
        assertThat(read(ErrorWindow.class, encoder.encode(Samples.WINDOW)).getWindowEnd())
                .isEqualTo(Instant.parse("2023-11-14T22:13:21Z"));
        assertThat(read(DeadLetter.class, encoder.encode(Samples.LETTER)).getReason())
                .hasToString("bad-rate");
        assertThat(read(Reading.class, encoder.encode(Samples.READING)).getCn0DbHz())
                .isEqualTo(45.25);
        assertThat(read(Spectrum.class, encoder.encode(Samples.SPECTRUM)).getLevelsTenthDb())
                .containsExactly(-1203, 0, -65);
    }

    @Test
    void nothingElseBecomesTrusted() {
        AvroClasses.trust();

        assertThatThrownBy(() -> ClassSecurityValidator.validate(AvroClassesTest.class))
                .isInstanceOf(SecurityException.class);
    }

    private static <T> T read(Class<T> type, byte[] value) throws IOException {
        return new SpecificDatumReader<>(type).read(null, DecoderFactory.get().binaryDecoder(value, null));
    }
}
