package io.freqtrack.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.util.Utf8;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class BadRecordsTest {
    private static final byte[] GOOD = Samples.encoded(RecordType.BLOCK);

    static Stream<Arguments> badValues() {
        return Stream.of(
                arguments("channel", "", "bad-channel"),
                arguments("channel", "x".repeat(1025), "bad-channel"),
                arguments("channel", new Utf8(new byte[] {'a', (byte) 0xe9}), "bad-channel"),
                arguments("firstSample", -1L, "bad-index"),
                arguments("firstSample", Long.MAX_VALUE, "bad-index"),
                arguments("timestampNanos", Long.MAX_VALUE, "bad-time"),
                arguments("timestampNanos", Long.MIN_VALUE, "bad-time"),
                arguments("sampleRateHz", 0.0, "bad-rate"),
                arguments("sampleRateHz", -48_000.0, "bad-rate"),
                arguments("sampleRateHz", Double.NaN, "bad-rate"),
                arguments("sampleRateHz", Double.POSITIVE_INFINITY, "bad-rate"),
                arguments("centerFrequencyHz", Double.NaN, "bad-center"),
                arguments("format", "complex64", "unknown-format"),
                arguments("format", "\u001b[2J".repeat(10_000), "unknown-format"),
                arguments("samples", ByteBuffer.allocate(7), "bad-samples"),
                arguments("samples", ByteBuffer.allocate((8 << 20) + 4), "too-large"),
                arguments("referenceHz", List.of(), "bad-reference"),
                arguments("referenceHz", List.of(Double.NaN), "bad-reference"),
                arguments("referenceHz", Collections.nCopies(33, 0.0), "bad-reference"));
    }

    @ParameterizedTest(name = "{0}: {2}")
    @MethodSource("badValues")
    void aBadValueGivesASmallLetterThatNamesItsField(String field, Object value, String reason) {
        GenericRecord record = Samples.genericBlock(Samples.schemaFile(RecordType.BLOCK));
        record.put(field, value);
        byte[] bytes = Samples.writtenByAvro(record);

        DeadLetter letter = letter(bytes);

        assertThat(letter.reason()).isEqualTo(reason);
        assertThat(letter.message()).contains(field).doesNotContain("\u001b");
        assertThat(letter.channel()).isEqualTo(field.equals("channel") ? null : "größe-1");
        assertThat(letter.origin()).isEqualTo(Samples.ORIGIN);
        assertThat(letter.head()).isEqualTo(Arrays.copyOf(bytes, Math.min(1024, bytes.length)));
        assertThat(Samples.ENCODER.encode(letter).length).isLessThan(2048);
    }

    @Test
    void aValueThatIsCutAnywhereOrTooLongIsUndecodable() {
        for (int length = 0; length < GOOD.length + 3; length++) {
            if (length != GOOD.length) {
                assertThat(letter(Arrays.copyOf(GOOD, length)).reason()).isEqualTo("undecodable");
            }
        }
        assertThat(letter(Arrays.copyOf(GOOD, GOOD.length - 1)).channel()).isEqualTo("größe-1");
    }

    /** The first bytes of a block up to its format: channel "a", three zeros and two doubles. */
    private static final String START = "0261000000" + "000000000000f03f" + "0000000000000000" + "06636938";

    @ParameterizedTest
    @CsvSource({
        "feffffff0f, claims 2147483647 bytes",
        "01, claims -1 bytes",
        "ffffffffffffffffffff01, over 64 bits",
        START + "feffffffffffffffff01, claims 9223372036854775807 bytes",
        START + "04000002feffffff0f, claims 2147483647 numbers",
        START + "04000002ffffffffffffffffff0100, an array claims",
        START + "0400000400, no branch 2",
        START + "0400000002, neither 0 nor 1"
    })
    void malformedAvroIsNotBelieved(String hex, String complaint) {
        DeadLetter letter = letter(HexFormat.of().parseHex(hex));

        assertThat(letter.reason()).isEqualTo("undecodable");
        assertThat(letter.message()).contains(complaint);
    }

    @Test
    void theUsualWrongEncodingsAreNamed() {
        assertThat(behind("Obj\1").message()).contains("container file");
        assertThat(behind("\u00c3\1abcdefgh").message()).contains("single-object");
        assertThat(behind("{\"channel\":").message()).contains("JSON");
        assertThat(behind("\0\0\0\0\7").message()).contains("framing: confluent");
    }

    @Test
    void anotherSchemasFingerprintIsRefused() {
        for (byte[] header : Arrays.asList(PlainFraming.fingerprint(RecordType.TRACK), new byte[16], null)) {
            DeadLetter letter = letter(GOOD, new RecordHeader("freqtrack.schema", header));

            assertThat(letter.reason()).isEqualTo("unknown-schema");
            assertThat(letter.message()).contains(HexFormat.of().formatHex(PlainFraming.fingerprint(RecordType.BLOCK)));
        }
    }

    @Test
    void otherHeadersAreIgnored() {
        assertThat(Samples.decode(GOOD, new RecordHeader("traceparent", new byte[3])))
                .isInstanceOf(Decoded.Valid.class);
    }

    @ParameterizedTest
    @EnumSource(names = "BLOCK", mode = EnumSource.Mode.EXCLUDE)
    void badOutputGivesOneComplaintAndATombstoneNone(RecordType type) {
        byte[] good = Samples.encoded(type);

        assertThat(Samples.decodeOutput(type, Arrays.copyOf(good, good.length + 1)))
                .containsExactly("1 bytes follow its last field");
        assertThat(Samples.decodeOutput(type, null)).isEmpty();
    }

    private static DeadLetter behind(String prefix) {
        return letter((prefix + new String(GOOD, ISO_8859_1)).getBytes(ISO_8859_1));
    }

    private static DeadLetter letter(byte[] value, Header... headers) {
        return ((Decoded.Invalid) Samples.decode(value, headers)).letter();
    }
}
