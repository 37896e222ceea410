package io.freqtrack.recording;

import static io.freqtrack.recording.ReadResult.NO_FLAGS;
import static io.freqtrack.recording.ReadResult.assertRefused;
import static io.freqtrack.recording.ReadResult.choosing;
import static io.freqtrack.recording.ReadResult.flags;
import static io.freqtrack.recording.Samples.hex;
import static io.freqtrack.recording.WavBuilder.PCM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.channel.data.Block;
import io.freqtrack.recording.layout.Overrides;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WavFileTest {
    private static final byte[] TWO_FRAMES = hex("0040 0080 0020 00e0");
    private static final double KIWI_RATE_HZ = 12_001.135;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(textBlock = """
            RIFF, 1, 8,  c0 00,                             ci8
            RIFF, 1, 12, 0040 0080,                         ci16_le
            RIFF, 1, 16, 0040 0080,                         ci16_le
            RIFF, 1, 24, 000040 000080,                     ci32_le
            RIFF, 1, 32, 00000040 00000080,                 ci32_le
            RIFF, 3, 32, 0000003f 000080bf,                 cf32_le
            RIFF, 3, 64, 000000000000e03f 000000000000f0bf, cf64_le
            RIFX, 1, 16, 4000 8000,                         ci16_be
            RIFX, 1, 24, 400000 800000,                     ci32_le
            RIFX, 3, 32, 3f000000 bf800000,                 cf32_be
            """)
    void readsEveryWidthAsIqAndAsMono(String magic, int tag, int bits, String bytes, String datatype)
            throws IOException {
        ReadResult iq =
                read("a_iq.wav", new WavBuilder(magic).fmt(tag, 2, 8000, bits).data(hex(bytes)));
        ReadResult mono =
                read("a.wav", new WavBuilder(magic).fmt(tag, 1, 8000, bits).data(hex(bytes)));
        ReadResult extensible = read(
                "a_iq.wav",
                new WavBuilder(magic).extensibleFmt(tag, 2, 8000, bits, 8).data(hex(bytes)));

        assertThat(iq.values())
                .containsExactly(0.5, -1.0)
                .isEqualTo(mono.values())
                .isEqualTo(extensible.values());
        assertThat(iq.first().format()).hasToString(datatype);
        assertThat(mono.first().format()).hasToString("r" + datatype.substring(1));
        assertThat(iq.first().sampleRateHz()).isEqualTo(8000);
        assertThat(iq.notes()).isEmpty();
    }

    @Test
    void skipsOtherChunksWithOrWithoutTheirPadByte() throws IOException {
        WavBuilder wav = new WavBuilder().chunk("JUNK", new byte[27]).fmt(PCM, 1, 8000, 8);
        wav.header("bext", 3).raw(new byte[3]).data(hex("c0 80 40"));
        wav.chunk("LIST", new byte[20]).chunk("id3 ", new byte[9]);

        ReadResult reading = read("no-extension", wav);

        assertThat(reading.values()).containsExactly(0.5, 0.0, -0.5);
        assertThat(reading.notes()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 0xFFFF_FFFFL, 40_000, 400})
    void readsToTheEndWhereTheSizeIsWrong(long size) throws IOException {
        ReadResult reading = read("a_iq.wav", stereo().header("data", size).raw(Samples.tone("ci16_le", 0.9, 1000)));

        assertThat(reading.sampleCount()).isEqualTo(1000);
        assertThat(reading.notes()).singleElement().asString().contains(size + " bytes, is wrong");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            # what follows,   bytes, samples, warning
            49443303,         9000,  1000,
            544147,           128,   1000,
            4150455441474558, 200,   1000,
            00,               1000,  1000,    1000 bytes after the end
            00,               8000,  3000,    is wrong
            """)
    void theDeclaredEndHoldsWhereItIsPlausible(String start, int bytes, int samples, String warning)
            throws IOException {
        byte[] wav = stereo().data(Samples.tone("ci16_le", 0.9, 1000)).build();
        byte[] file = Arrays.copyOf(wav, wav.length + bytes);
        System.arraycopy(hex(start), 0, file, wav.length, hex(start).length);

        ReadResult reading = ReadResult.of(write("a_iq.wav", file));

        assertThat(reading.sampleCount()).isEqualTo(samples);
        assertThat(reading.notes()).hasSize(warning == null ? 0 : 1).allMatch(note -> note.contains(warning));
    }

    @Test
    void theRateInTheNameIsNoCentre() throws IOException {
        assertThat(read("beacon_iq_8000Hz.wav", stereo().data(TWO_FRAMES))
                        .first()
                        .centerFrequencyHz())
                .isZero();
    }

    @Test
    void findsAllOfAFileWhoseSizeWrappedAt4GiB() throws IOException {
        Path file = write("a_iq.wav", stereo().data(TWO_FRAMES).build());
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(sparse.length() + (1L << 32));
        }

        try (Recording recording = Recording.open(file, NO_FLAGS, note -> {})) {
            assertThat(recording.sampleCount()).isEqualTo((1L << 30) + 2);
        }
    }

    @Test
    void rf64TakesItsSizeFromDs64() throws IOException {
        WavBuilder wav = new WavBuilder("RF64").ds64(TWO_FRAMES.length).fmt(PCM, 2, 8000, 16);

        ReadResult reading = read(
                "a_iq.wav", wav.header("data", 0xFFFF_FFFFL).raw(TWO_FRAMES).chunk("LIST", new byte[40]));

        assertThat(reading.sampleCount()).isEqualTo(2);
        assertThat(reading.notes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0, 4", "2147483647, 4", "8, 2"})
    void aPipeIsReadToItsEndUnlessItsSizeIsPlausible(long size, int frames) {
        byte[] bytes =
                stereo().header("data", size).raw(TWO_FRAMES).header("LIST", 0).build();

        assertThat(ReadResult.ofPipe(new ByteArrayInputStream(bytes), NO_FLAGS).sampleCount())
                .isEqualTo(frames);
    }

    @Test
    void twoChannelsAreIqUnlessTheNameOrAFlagSaysAudio() throws IOException {
        byte[] bytes = stereo().data(TWO_FRAMES).build();
        Path audio = write(
                "SDRSharp_20250301_101500Z_144800000Hz_AF.wav",
                stereo().auxi(144_800_000).data(TWO_FRAMES).build());

        assertThat(ReadResult.of(write("a.wav", bytes)).notes())
                .singleElement()
                .asString()
                .contains("taken as I and Q", "stereo audio", "--file-channel");
        assertThat(ReadResult.of(write("a.wav", bytes), choosing(1, null)).values())
                .containsExactly(-1.0, -0.25);
        assertThat(ReadResult.of(audio).values()).containsExactly(0.5, 0.25);
        assertThat(ReadResult.of(audio).first().centerFrequencyHz()).isZero();
        assertThat(ReadResult.of(audio, flags("ci16_le", null)).values()).containsExactly(0.5, -1.0, 0.25, -0.25);
        assertRefused(audio, choosing(2, null)).hasMessageContaining("--file-channel must be from 0 to 1, got 2");
    }

    @Test
    void auxiBeatsTheNameWhereverItLies() throws IOException {
        ReadResult reading = read(
                "HDSDR_20200101_000000Z_7100kHz_RF.wav",
                stereo().data(TWO_FRAMES).auxi(4_000_000_123L, 2025, 3, 6, 1, 10, 15, 0, 250, 2025));

        assertThat(reading.first().centerFrequencyHz()).isEqualTo(4_000_000_123.0);
        assertThat(reading.start()).isEqualTo("2025-03-01T10:15:00.250Z");
        assertThat(reading.description()).contains("from the auxi chunk");
    }

    @Test
    void auxiWithoutAStopTimeIsInLocalTime() throws IOException {
        ReadResult reading =
                read("a.wav", stereo().auxi(1, 2025, 3, 6, 1, 10, 15).data(TWO_FRAMES));

        assertThat(reading.start().atZone(ZoneId.systemDefault()).toLocalDateTime())
                .isEqualTo(LocalDateTime.of(2025, 3, 1, 10, 15));
        assertThat(reading.description()).contains("taken as local time");
        assertThat(reading.notes()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16"})
    void auxiMayBeXml(String charset) throws IOException {
        String xml = "<?xml version=\"1.0\"?><Definition RadioCenterFreq=\"10489750001\" UTCSeconds=\"1740824100\"/>";

        ReadResult reading = read(
                "a.wav",
                stereo().chunk("auxi", xml.getBytes(Charset.forName(charset))).data(TWO_FRAMES));

        assertThat(reading.first().centerFrequencyHz()).isEqualTo(10_489_750_001.0);
        assertThat(reading.start()).isEqualTo("2025-03-01T10:15:00Z");
    }

    @Test
    void kiwiStampsGiveRateStartAndLossesAcrossTheEndOfTheGpsWeek() throws IOException {
        // The GPS week ends at 23:59:42 UTC on a Saturday. Chunks 20 to 22 are lost.
        int[] chunks = IntStream.range(0, 50).filter(i -> i < 20 || i > 22).toArray();

        ReadResult reading = read("20250301T235940Z_77500_iq.wav", kiwi(0, 604_799_500_000_000L, chunks));

        assertThat(reading.first().sampleRateHz()).isCloseTo(KIWI_RATE_HZ, within(1e-4));
        assertThat(reading.first().timestampNanos()).isCloseTo(1_740_873_581_500_000_000L, within(10L));
        assertThat(reading.first().centerFrequencyHz()).isEqualTo(77_500);
        assertThat(reading.blocks().stream().map(Block::firstSample))
                .containsExactlyElementsOf(
                        Arrays.stream(chunks).mapToObj(i -> 512L * i).toList());
    }

    @Test
    void kiwiWithoutGpsKeepsTheHeadersRate() throws IOException {
        ReadResult reading = read("a.wav", kiwi(255, 0, 0, 1, 2, 3, 4, 5));

        assertThat(reading.first().sampleRateHz()).isEqualTo(12_001);
        assertThat(reading.sampleCount()).isEqualTo(6 * 512);
        assertThat(reading.notes()).singleElement().asString().contains("GPS stamps");
    }

    @Test
    void kiwiCutAnywhereYieldsSamplesOnly() throws IOException {
        byte[] whole = kiwi(0, 1_000_000_000, 0, 1, 2, 3, 4).build();
        int lastPair = whole.length - 2048 - 26;

        for (int length = lastPair; length < lastPair + 40; length++) {
            ReadResult reading = ReadResult.of(write("a.wav", Arrays.copyOf(whole, length)));

            assertThat(reading.sampleCount()).isEqualTo(4 * 512 + Math.max(0, length - lastPair - 26) / 4);
        }
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            # byte, its value, cause,              cure
            20,     85,        neither PCM nor,    --format
            20,     3,         16-bit float,       --format
            22,     0,         contradicts itself, --format
            22,     6,         contradicts itself, --format
            34,     24,        contradicts itself, --format
            32,     0,         contradicts itself, --format
            25,     0,         contradicts itself, --sample-rate
            29,     1,         contradicts itself, --sample-rate
            12,     70,        no whole fmt chunk, --format and --sample-rate
            """)
    void theNamedFlagCuresABadHeader(int at, byte value, String cause, String cure) throws IOException {
        byte[] bytes = stereo().data(TWO_FRAMES).build();
        bytes[at] = value;
        Path file = write("a_iq.wav", bytes);
        Overrides cured = flags(cure.contains("--format") ? "ci16_le" : null, cure.contains("rate") ? 8000.0 : null);

        assertRefused(file, NO_FLAGS).hasMessageContainingAll(cause, cure);
        assertThat(ReadResult.of(file, cured).values()).containsExactly(0.5, -1.0, 0.25, -0.25);
    }

    @Test
    void refusesAFileWithoutSamples() throws IOException {
        assertRefused(write("a.wav", stereo().build()), NO_FLAGS).hasMessageContaining("no WAV data chunk");
        assertRefused(
                        write(
                                "a.wav",
                                stereo().data(new byte[0])
                                        .chunk("LIST", new byte[8])
                                        .build()),
                        NO_FLAGS)
                .hasMessageContaining("empty");
    }

    /** The first two stamps are stale, as a real receiver's can be. */
    private static WavBuilder kiwi(int age, long startWeekNanos, int... chunks) {
        WavBuilder wav = new WavBuilder().fmt(PCM, 2, 12_001, 16);
        for (int i : chunks) {
            long weekNanos = (startWeekNanos + Math.round(512e9 * i / KIWI_RATE_HZ)) % 604_800_000_000_000L;
            wav.kiwi(age, i < 2 ? 5_000_000_000L * i : weekNanos).data(new byte[2048]);
        }
        return wav;
    }

    private static WavBuilder stereo() {
        return new WavBuilder().fmt(PCM, 2, 8000, 16);
    }

    private ReadResult read(String name, WavBuilder wav) throws IOException {
        return ReadResult.of(write(name, wav.build()));
    }

    private Path write(String name, byte[] bytes) throws IOException {
        return Files.write(folder.resolve(name), bytes);
    }
}
