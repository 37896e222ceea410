package io.freqtrack.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.data.Block;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Properties;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Records of every release stay readable. */
class ReleasedRecordsTest {
    private static final Properties FIRST_RELEASE = new Properties();

    @BeforeAll
    static void load() throws IOException {
        try (InputStream in = ReleasedRecordsTest.class.getResourceAsStream("release-1.properties")) {
            FIRST_RELEASE.load(in);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void readsTheFirstReleasesBlock(boolean withHeader) {
        Decoded decoded = Samples.decode(bytes("BLOCK.value"), headers(RecordType.BLOCK, withHeader));

        Block block = ((Decoded.Valid) decoded).block();
        assertThat(block)
                .usingRecursiveComparison()
                .ignoringFields("bytes", "samplesOffset", "origin")
                .isEqualTo(Samples.BLOCK);
        assertThat(Arrays.copyOfRange(block.bytes(), block.samplesOffset(), block.samplesOffset() + 8))
                .isEqualTo(Samples.BLOCK.bytes());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void readsTheFirstReleasesOutput(boolean withHeader) {
        assertReads(RecordType.TRACK, withHeader, Samples.TRACK);
        assertReads(RecordType.WINDOW, withHeader, Samples.WINDOW);
        assertReads(RecordType.DEAD_LETTER, withHeader, Samples.LETTER);
    }

    /** Readers that have only the first schemas rely on this. */
    @ParameterizedTest
    @EnumSource(names = {"BLOCK", "TRACK", "WINDOW", "DEAD_LETTER"})
    void todaysRecordsAreTheFirstReleasesBytes(RecordType type) {
        assertThat(Samples.encoded(type)).isEqualTo(bytes(type + ".value"));
        assertThat(PlainFraming.fingerprint(type)).isEqualTo(bytes(type + ".header"));
    }

    private static void assertReads(RecordType type, boolean withHeader, Object expected) {
        assertThat(Samples.decodeOutput(type, bytes(type + ".value"), headers(type, withHeader)))
                .singleElement()
                .usingRecursiveComparison()
                .isEqualTo(expected);
    }

    private static Header[] headers(RecordType type, boolean withHeader) {
        return withHeader
                ? new Header[] {new RecordHeader("freqtrack.schema", bytes(type + ".header"))}
                : new Header[0];
    }

    private static byte[] bytes(String key) {
        return HexFormat.of().parseHex(FIRST_RELEASE.getProperty(key));
    }
}
