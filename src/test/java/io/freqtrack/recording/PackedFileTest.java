package io.freqtrack.recording;

import static io.freqtrack.recording.ReadResult.NO_FLAGS;
import static io.freqtrack.recording.ReadResult.assertRefused;
import static io.freqtrack.recording.ReadResult.choosing;
import static io.freqtrack.recording.ReadResult.flags;
import static io.freqtrack.recording.Samples.hex;
import static io.freqtrack.recording.Samples.noise;
import static io.freqtrack.recording.Samples.sigmf;
import static io.freqtrack.recording.Samples.tar;
import static io.freqtrack.recording.WavBuilder.PCM;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Recordings that are compressed, or in an archive. */
class PackedFileTest {
    /** More than one block of each compressor. */
    private static final byte[] SAMPLES = noise(300_000);

    private static final byte[] METADATA =
            sigmf("'datatype': 'ci32_le', 'sample_rate': 48000", "{'sample_start': 0, 'frequency': 5e6}");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"gz", "xz", "zst", "bz2"})
    void aCompressedFileOrPipeReadsAsItsContents(String kind) throws IOException {
        List<Double> plain = ReadResult.of(write("a_5M_48k.cs32", SAMPLES)).values();
        // Parallel compressors write several members in a row.
        ByteArrayOutputStream members = new ByteArrayOutputStream();
        members.write(compress(kind, Arrays.copyOf(SAMPLES, 1001)));
        members.write(compress(kind, Arrays.copyOfRange(SAMPLES, 1001, SAMPLES.length)));

        ReadResult file = ReadResult.of(write("a_5M_48k.cs32." + kind, members.toByteArray()));
        ReadResult pipe = ReadResult.ofPipe(new ByteArrayInputStream(members.toByteArray()), flags("ci32_le", 1.0));

        assertThat(file.values()).isEqualTo(plain).isEqualTo(pipe.values());
        assertThat(file.first().centerFrequencyHz()).isEqualTo(5e6);
        assertThat(file.notes()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "xz", "zst", "bz2"})
    void oneThatIsCutShortGivesWhatIsWholeAndOneThatIsDamagedIsRefused(String kind) throws IOException {
        List<Double> plain = ReadResult.of(write("a_48k.cs32", SAMPLES)).values();
        byte[] packed = compress(kind, SAMPLES);

        ReadResult cut = ReadResult.of(write("a_48k.cs32." + kind, Arrays.copyOf(packed, packed.length * 3 / 4)));
        assertThat(cut.values())
                .hasSizeGreaterThan(plain.size() / 3)
                .isEqualTo(plain.subList(0, cut.values().size()));
        assertThat(cut.notes()).anyMatch(note -> note.contains("cut short"));

        assertRefused(write("a_48k.cs32." + kind, Arrays.copyOf(packed, kind.equals("zst") ? 8 : 11)), NO_FLAGS)
                .hasMessageContaining("cut short");
        packed[packed.length / 2] ^= 1;
        assertRefused(write("a_48k.cs32." + kind, packed), NO_FLAGS).hasMessageContaining("cannot be unpacked");
    }

    @Test
    void aCompressedWavKeepsTheChunksAfterItsSamples() throws IOException {
        byte[] wav = new WavBuilder()
                .fmt(PCM, 2, 8000, 32)
                .data(noise(800_000))
                .auxi(7_100_000)
                .build();

        ReadResult reading = ReadResult.of(write("a.wav.gz", compress("gz", wav)));

        assertThat(reading.values())
                .isEqualTo(ReadResult.of(write("a.wav", wav)).values());
        assertThat(reading.first().centerFrequencyHz()).isEqualTo(7_100_000);
    }

    @Test
    void sigmfIsReadInEveryPacking() throws IOException {
        List<Double> plain = ReadResult.of(write("a_48k.cs32", SAMPLES)).values();
        var members = List.of(entry("a/a.sigmf-data", SAMPLES), entry("a/a.sigmf-meta", METADATA));

        for (Path file : List.of(
                write("a.sigmf.gz", compress("gz", tar(members))),
                write("a.sigmf.xz", compress("xz", tar(members))),
                write("a.sigmf.zip", zip(members)),
                write("b.sigmf-data.zst", compress("zst", SAMPLES)),
                write("b.sigmf-meta", METADATA))) {
            assertThat(ReadResult.of(file).values()).as("%s", file).isEqualTo(plain);
            assertThat(ReadResult.of(file).first().centerFrequencyHz()).isEqualTo(5e6);
        }
    }

    @Test
    void anArchivesMemberIsReadByItsOwnName() throws IOException {
        var members = List.of(
                entry("README.txt", hex("00")),
                entry("__MACOSX/._b_5M_48k.cs8", hex("00")),
                entry("pass/b_5M_48k.cs8", hex("4080")),
                entry("pass/c_48k.cs8.gz", compress("gz", hex("2020"))));

        for (Path file : List.of(write("a.zip", zip(members)), write("a.tgz", compress("gz", tar(members))))) {
            ReadResult first = ReadResult.of(file);
            assertThat(first.values()).containsExactly(0.5, -1.0);
            assertThat(first.first().centerFrequencyHz()).isEqualTo(5e6);
            assertThat(first.notes()).singleElement().asString().contains("'pass/c_48k.cs8.gz'", "--recording");
            assertThat(ReadResult.of(file, choosing(null, "c_48k.cs8.gz")).values())
                    .containsExactly(0.25, 0.25);
        }
    }

    @Test
    void aBadArchiveIsRefusedAndNeverReadAsSamples() throws IOException {
        var members = List.of(entry("a_48k.cs32", SAMPLES));
        byte[] zip = zip(members);

        for (byte[] archive : List.of(zip, tar(members))) {
            assertThatThrownBy(() -> ReadResult.ofPipe(new ByteArrayInputStream(archive), flags("ci8", 1.0)))
                    .hasMessageContaining("give the file's path");
        }
        assertRefused(write("a.zip", Arrays.copyOf(zip, 1000)), NO_FLAGS).hasMessageContaining("cut short");
        assertRefused(write("a.zip", zip(List.of(entry("notes.txt", SAMPLES)))), NO_FLAGS)
                .hasMessageContaining("holds no recording");
        zip[zip.length / 2] ^= 1;
        assertRefused(write("a.zip", zip), NO_FLAGS).hasMessageContaining("checksum");
    }

    @Test
    void endlessLayersAreRefused() throws IOException {
        byte[] bytes = hex("4080");
        for (int layer = 0; layer < 50; layer++) {
            bytes = compress("gz", bytes);
        }

        assertRefused(write("a_48k.cs8.gz", bytes), NO_FLAGS).hasMessageContaining("packed over 5 times");
    }

    @Test
    void aCompressedFileIsCountedOnlyOnDemand() throws IOException {
        try (Recording recording =
                Recording.open(write("a_1k.cs8.gz", compress("gz", SAMPLES)), NO_FLAGS, note -> {})) {
            assertThat(recording.sampleCount()).isZero();
            assertThat(recording.countSamples()).isEqualTo(SAMPLES.length / 2);
        }
    }

    static byte[] compress(String kind, byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = switch (kind) {
            case "gz" -> new GZIPOutputStream(packed);
            case "xz" -> new XZOutputStream(packed, new LZMA2Options(0));
            case "bz2" -> new BZip2CompressorOutputStream(packed, 1);
            default ->
                ZstdCompressorOutputStream.builder()
                        .setChecksum(true)
                        .setOutputStream(packed)
                        .get();
        }) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    private static byte[] zip(List<Map.Entry<String, byte[]>> members) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> member : members) {
                zip.putNextEntry(new ZipEntry(member.getKey()));
                zip.write(member.getValue());
            }
        }
        return bytes.toByteArray();
    }

    private Path write(String name, byte[] bytes) throws IOException {
        return Files.write(folder.resolve(name), bytes);
    }
}
