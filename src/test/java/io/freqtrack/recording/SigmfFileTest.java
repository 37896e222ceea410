package io.freqtrack.recording;

import static io.freqtrack.recording.ReadResult.NO_FLAGS;
import static io.freqtrack.recording.ReadResult.assertRefused;
import static io.freqtrack.recording.ReadResult.choosing;
import static io.freqtrack.recording.ReadResult.flags;
import static io.freqtrack.recording.Samples.hex;
import static io.freqtrack.recording.Samples.sigmf;
import static io.freqtrack.recording.Samples.tar;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.freqtrack.channel.data.Block;
import io.freqtrack.recording.layout.Overrides;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SigmfFileTest {
    private static final String BYTES_AT_10_HZ = "'datatype': 'ri8', 'sample_rate': 10";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"a.Sigmf-Meta", "A.SIGMF-DATA"})
    void eitherFileOpensThePairInAnyLetterCase(String name) throws IOException {
        write("A.SIGMF-DATA", hex("4000 8000"));
        write(
                "a.Sigmf-Meta",
                sigmf(
                        "'datatype': 'ci16_be', 'sample_rate': 12000.5",
                        "{'sample_start': 0, 'frequency': 10489750001, 'datetime': '2016-12-31T23:59:60.1234567891234Z'}"));

        ReadResult reading = ReadResult.of(folder.resolve(name));

        assertThat(reading.values()).containsExactly(0.5, -1.0);
        assertThat(reading.first().sampleRateHz()).isEqualTo(12_000.5);
        assertThat(reading.first().centerFrequencyHz()).isEqualTo(10_489_750_001.0);
        assertThat(reading.start()).isEqualTo("2016-12-31T23:59:59.123456789Z");
    }

    @Test
    void capturesBecomeIndexJumpsCentresAndTimes() throws IOException {
        Path file = pair(
                new byte[40],
                BYTES_AT_10_HZ,
                "{'sample_start': 0, 'global_index': 1000, 'frequency': 5}",
                "{'sample_start': 10, 'global_index': 1022, 'frequency': 5, 'datetime': '1970-01-01T00:01:00Z'}",
                "{'sample_start': 20, 'global_index': 1032, 'frequency': 6}",
                "{'sample_start': 30, 'datetime': '1970-01-01T00:02:00Z'}");

        assertThat(ReadResult.of(file).blocks())
                .extracting(Block::firstSample, Block::sampleCount, Block::centerFrequencyHz, Block::timestampNanos)
                .containsExactly(
                        tuple(0L, 10, 5.0, 57_800_000_000L),
                        tuple(22L, 10, 5.0, 60_000_000_000L),
                        tuple(32L, 10, 6.0, 61_000_000_000L),
                        tuple(42L, 10, 0.0, 120_000_000_000L));
        assertThat(ReadResult.of(file, new Overrides(null, null, 9.0, Instant.EPOCH, null, null, false))
                        .blocks())
                .allMatch(block ->
                        block.centerFrequencyHz() == 9 && block.timestampNanos() == block.firstSample() * 100_000_000);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 500})
    void indicesOfASplitRecordingMayCountFromEitherFile(int first) throws IOException {
        Path file = pair(
                new byte[10],
                BYTES_AT_10_HZ + ", 'offset': 500",
                "{'sample_start': " + first + "}",
                "{'sample_start': " + (first + 4) + "}");

        assertThat(ReadResult.of(file).blocks())
                .extracting(Block::firstSample, Block::sampleCount)
                .containsExactly(tuple(0L, 4), tuple(4L, 6));
    }

    @Test
    void samplesBeforeTheFirstCaptureAreKept() throws IOException {
        Path file = pair(new byte[10], BYTES_AT_10_HZ, "{'sample_start': 4, 'global_index': 90, 'frequency': 5}");

        assertThat(ReadResult.of(file).blocks())
                .extracting(Block::firstSample, Block::centerFrequencyHz)
                .containsExactly(tuple(0L, 0.0), tuple(4L, 5.0));
    }

    @Test
    void aForeignDatasetHasHeadersAndATrailer() throws IOException {
        write("samples.dat", hex("7f7f7f 40 20 7f 10 7f7f"));
        Path file = write(
                "a.sigmf-meta",
                sigmf(
                        BYTES_AT_10_HZ + ", 'dataset': 'samples.dat', 'trailing_bytes': 2",
                        "{'sample_start': 0, 'header_bytes': 3}",
                        "{'sample_start': 2, 'header_bytes': 1}"));

        assertThat(ReadResult.of(file).values()).containsExactly(0.5, 0.25, 0.125);
    }

    @Test
    void aFlagChoosesAmongInterleavedChannels() throws IOException {
        Path file = pair(hex("4020 c0e0 1008 f0f8"), "'datatype': 'ci8', 'sample_rate': 1, 'num_channels': 2");

        assertThat(ReadResult.of(file).values()).containsExactly(0.5, 0.25, 0.125, 0.0625);
        assertThat(ReadResult.of(file).notes())
                .singleElement()
                .asString()
                .contains("channel 0 of its 2", "--file-channel");
        assertThat(ReadResult.of(file, choosing(1, null)).values()).containsExactly(-0.5, -0.25, -0.125, -0.0625);
    }

    @Test
    void warnsWhereTheSamplesEndBeforeTheCaptures() throws IOException {
        ReadResult reading = ReadResult.of(pair(new byte[5], BYTES_AT_10_HZ, "{}", "{'sample_start': 1e15}"));

        assertThat(reading.sampleCount()).isEqualTo(5);
        assertThat(reading.notes()).singleElement().asString().contains("end before the capture");
    }

    @Test
    void samplesWithoutMetadataAreARawFile() throws IOException {
        Path file = write("a.sigmf-data", new byte[4]);

        assertRefused(file, NO_FLAGS).hasMessageContaining("--format");
        assertThat(ReadResult.of(file, flags("cu8", 1.0)).sampleCount()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false", "ISO-8859-1, false"})
    void readsMetadataAsEditorsSaveIt(String charset, boolean byteOrderMark) throws IOException {
        String json =
                new String(sigmf("'author': 'Jürg', 'datatype': 'RI8', 'sample_rate': '48000', 'offset': null"), UTF_8);
        write("a.sigmf-data", hex("40"));
        Path file = write("a.sigmf-meta", ((byteOrderMark ? "\uFEFF" : "") + json).getBytes(Charset.forName(charset)));

        assertThat(ReadResult.of(file).first().sampleRateHz()).isEqualTo(48_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2025-03-01T11:15:00+0100", "2025-03-01T11:15:00+01:00", "2025-03-01 10:15:00"})
    void readsMetadataAsScriptsAndPeopleWriteIt(String time) throws IOException {
        Path file = pair(new byte[1], BYTES_AT_10_HZ + ", 'snr': NaN, // a note\n", "{'datetime': '" + time + "'},");

        assertThat(ReadResult.of(file).start()).isEqualTo("2025-03-01T10:15:00Z");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'datatype': 'ri8'                           | {}                                       | give --sample-rate
            'datatype': 'ri8', 'sample_rate': -1        | {}                                       | with --sample-rate
            'datatype': 'ri8', 'sample_rate': '48,000'  | {}                                       | line 1 of its SigMF metadata has '48,000' for core:sample_rate
            'sample_rate': 1                            | {}                                       | no core:datatype; give --format
            'datatype': 'cf32'                          | {}                                       | 'cf32', is none of SigMF's; give --format
            'datatype': 'ri8', 'datatype': 'ci8'        | {}                                       | Duplicate field
            'datatype' 'ri8'                            | {}                                       | not valid JSON at line 1
            'num_channels': 2000000000                  | {}                                       | from 1 to 65535
            'dataset': '../a.sigmf-data'                | {}                                       | without a path
            'dataset': 'b.dat'                          | {}                                       | put 'b.dat' beside
            'dataset': 'b.dat', 'metadata_only': true   | {}                                       | shipped without samples
            'datatype': 'ri8'                           | {'sample_start': 2}, {'sample_start': 1} | out of order
            'datatype': 'ri8'                           | {'sample_start': 1.5}                    | a whole number
            'datatype': 'ri8'                           | {}, {'sample_start': 2, 'global_index': 1} | contradicts itself
            'datatype': 'ri8'                           | {'datetime': '01/03/2025'}               | give --start-time
            'datatype': 'ri8', 'sample_rate': 1         | {}, {'sample_start': 1, 'frequency': 1e99} | --center
            'datatype': 'ri8'                           | 7                                        | line 2
            """)
    void refusesBadMetadata(String global, String captures, String message) throws IOException {
        assertRefused(pair(new byte[4], global, captures), NO_FLAGS).hasMessageContaining(message);
    }

    @Test
    void anArchiveHoldsRecordingsInAnyOrderAndPlace() throws IOException {
        String deep = "folder/".repeat(20);
        Path file = write(
                "set.SigMF",
                tar(List.of(
                        entry("z/two.sigmf-data", hex("20")),
                        entry(deep + "one.sigmf-meta", sigmf(BYTES_AT_10_HZ)),
                        entry("._one.sigmf-meta", new byte[9]),
                        entry("set.sigmf-collection", new byte[9]),
                        entry("z/two.sigmf-meta", sigmf(BYTES_AT_10_HZ)),
                        entry(deep + "one.sigmf-data", hex("40")))));

        assertThat(ReadResult.of(file).values()).containsExactly(0.5);
        assertThat(ReadResult.of(file).notes()).singleElement().asString().contains("'z/two'", "--recording");
        assertThat(ReadResult.of(file, choosing(null, "two")).values()).containsExactly(0.25);
        assertThat(ReadResult.of(file, choosing(null, "z/two")).values()).containsExactly(0.25);
        assertRefused(file, choosing(null, "three")).hasMessageContaining("--recording must name one of");
    }

    @Test
    void aBrokenArchiveGivesWhatIsWholeOrIsRefused() throws IOException {
        byte[] whole =
                tar(List.of(entry("a.sigmf-meta", sigmf(BYTES_AT_10_HZ)), entry("a.sigmf-data", new byte[9000])));

        ReadResult cut = ReadResult.of(write("a.sigmf", Arrays.copyOf(whole, 5000)));
        assertThat(cut.sampleCount()).isEqualTo(5000 - 3 * 512);
        assertThat(cut.notes()).singleElement().asString().contains("cut short in 'a.sigmf-data'");
        assertRefused(write("a.sigmf", Arrays.copyOf(whole, 100)), NO_FLAGS).hasMessageContaining("not a tar");
        assertRefused(write("a.sigmf", tar(List.of(entry("a.sigmf-meta", sigmf(BYTES_AT_10_HZ))))), NO_FLAGS)
                .hasMessageContaining("samples are missing");
        assertRefused(write("a.sigmf", tar(List.of(entry("a.cu8", new byte[2])))), NO_FLAGS)
                .hasMessageContaining("no .sigmf-meta");
    }

    private Path pair(byte[] samples, String global, String... captures) throws IOException {
        write("a.sigmf-data", samples);
        return write("a.sigmf-meta", sigmf(global, captures));
    }

    private Path write(String name, byte[] bytes) throws IOException {
        return Files.write(folder.resolve(name), bytes);
    }
}
