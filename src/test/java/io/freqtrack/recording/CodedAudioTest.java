package io.freqtrack.recording;

import static io.freqtrack.recording.ReadResult.NO_FLAGS;
import static io.freqtrack.recording.ReadResult.assertRefused;
import static io.freqtrack.recording.ReadResult.flags;
import static io.freqtrack.recording.WavBuilder.PCM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.freqtrack.UsageException;
import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Prerequisites;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** FLAC, Vorbis and the audio that is left to ffmpeg, as the reference encoders write them. */
class CodedAudioTest {
    private static final int FRAMES = 40_001;
    private static final double TONE_HZ = 3150;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(textBlock = """
            # channels, bits, encoder
            1, 16, flac -0 in_iq.wav -o out_iq.flac
            2, 16, flac -8 in_iq.wav -o out_iq.flac
            2, 8,  flac -b 192 in_iq.wav -o out_iq.flac
            2, 24, flac --lax -l 32 -b 10000 in_iq.wav -o out_iq.flac
            2, 32, flac -8 in_iq.wav -o out_iq.flac
            2, 16, ffmpeg -i in_iq.wav -ch_mode left_side -frame_size 100 out_iq.flac
            2, 24, ffmpeg -i in_iq.wav -ch_mode right_side out_iq.flac
            2, 16, ffmpeg -i in_iq.wav -ch_mode mid_side -f flac - > out_iq.flac
            """)
    void flacGivesEverySampleBack(int channels, int bits, String encoder) throws IOException {
        List<Double> original = ReadResult.of(wav("in_iq.wav", channels, bits)).values();
        Path flac = run(encoder, "out_iq.flac");

        assertThat(ReadResult.of(flac).values()).isEqualTo(original);
        assertThat(ReadResult.of(flac).first().sampleRateHz()).isEqualTo(Samples.RATE_HZ);
        assertThat(ReadResult.of(flac).notes()).isEmpty();
        assertThat(piped(flac).values()).isEqualTo(original);
    }

    @Test
    void aFlacFileThatIsCutShortOrDamagedGivesWhatIsWholeAtItsOwnTime() throws IOException {
        List<Double> original = ReadResult.of(wav("in.wav", 1, 16)).values();
        byte[] flac = Files.readAllBytes(run("flac --no-padding -b 1000 in.wav -o a.flac", "a.flac"));

        ReadResult cut = ReadResult.of(write(Arrays.copyOf(flac, flac.length / 2)));
        assertThat(cut.values())
                .hasSizeGreaterThan(10_000)
                .isEqualTo(original.subList(0, cut.values().size()));
        assertThat(cut.notes()).singleElement().asString().contains("cut short");
        assertRefused(write(Arrays.copyOf(flac, 30)), NO_FLAGS).hasMessageContaining("FLAC header");

        Random random = new Random(1);
        for (int trial = 0; trial < 20; trial++) {
            byte[] damaged = flac.clone();
            damaged[200 + random.nextInt(flac.length - 3000)] ^= (byte) (1 << random.nextInt(8));
            ReadResult reading = ReadResult.of(write(damaged));

            assertThat(reading.values()).hasSameSizeAs(original);
            assertThat(IntStream.range(0, FRAMES)
                            .filter(i -> !reading.values().get(i).equals(original.get(i)))
                            .mapToObj(reading.values()::get))
                    .hasSizeLessThanOrEqualTo(1000)
                    .containsOnly(0.0);
            assertThat(reading.notes()).singleElement().asString().contains("the 1000 samples lost there");
        }
    }

    @Test
    void tagsAroundAFlacFileAndAFormatFlagChangeNothing() throws IOException {
        List<Double> original = ReadResult.of(wav("in.wav", 1, 16)).values();
        ByteArrayOutputStream tagged = new ByteArrayOutputStream();
        tagged.write(Arrays.copyOf(Samples.hex("494433 0300 00 00000101"), 10 + 129));
        tagged.write(Files.readAllBytes(run("flac in.wav -o a.flac", "a.flac")));
        tagged.write(Arrays.copyOf(Samples.hex("544147"), 128));

        ReadResult reading = ReadResult.of(write(tagged.toByteArray()), flags("ci16_le", null));

        assertThat(reading.values()).isEqualTo(original);
        assertThat(reading.notes()).singleElement().asString().contains("--format is ignored");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            1, oggenc -q 0 in_iq.wav -o out_iq.ogg
            1, oggenc -q 10 --resample 8000 in_iq.wav -o out_iq.ogg
            2, oggenc -q 3 in_iq.wav -o out_iq.ogg
            2, oggenc -q 10 in_iq.wav -o out_iq.ogg
            2, oggenc --resample 11025 in_iq.wav -o out_iq.ogg
            2, oggenc --managed -b 64 -M 64 in_iq.wav -o out_iq.ogg
            2, oggenc --advanced-encode-option disable_coupling=1 in_iq.wav -o out_iq.ogg
            2, ffmpeg -i in_iq.wav -c:a vorbis -strict experimental out_iq.ogg
            6, oggenc in_iq.wav -o out_iq.ogg
            """)
    void vorbisGivesWhatTheReferenceDecoderDoes(int channels, String encoder) throws IOException {
        wav("in_iq.wav", channels, 16);
        Path ogg = run(encoder, "out_iq.ogg");
        List<Double> reference = ReadResult.of(run("oggdec out_iq.ogg -o back_iq.wav", "back_iq.wav"))
                .values();

        List<Double> values = ReadResult.of(ogg).values();

        assertThat(values).hasSameSizeAs(reference).isEqualTo(piped(ogg).values());
        // The reference rounds to 16 bits and clips, after arithmetic in floats.
        assertThat(IntStream.range(0, values.size())
                        .mapToDouble(i -> 32_768
                                * Math.abs(Math.max(-1, Math.min(1 - 0x1p-15, values.get(i))) - reference.get(i)))
                        .max()
                        .orElseThrow())
                .isLessThan(0.6);
        assertThat(ReadResult.of(ogg).notes()).allMatch(note -> note.contains("--file-channel chooses"));
    }

    @Test
    void aVorbisFileIsReadUpToItsFirstFault() throws IOException {
        wav("in.wav", 1, 16);
        byte[] ogg = Files.readAllBytes(run("oggenc -q 10 in.wav -o a.ogg", "a.ogg"));
        List<Double> whole = ReadResult.of(write(ogg)).values();
        byte[] damaged = ogg.clone();
        damaged[ogg.length - 10] ^= 1;
        byte[] chained = Arrays.copyOf(ogg, 2 * ogg.length);
        System.arraycopy(ogg, 0, chained, ogg.length, ogg.length);

        List<byte[]> files = List.of(Arrays.copyOf(ogg, ogg.length - 10), damaged, chained);
        List<String> faults = List.of("cut short", "damaged", "another stream");
        for (int i = 0; i < files.size(); i++) {
            ReadResult reading = ReadResult.of(write(files.get(i)));

            assertThat(reading.values())
                    .hasSizeGreaterThan(10_000)
                    .isEqualTo(whole.subList(0, reading.values().size()));
            assertThat(reading.notes()).singleElement().asString().contains(faults.get(i));
        }
        assertRefused(write(Arrays.copyOf(ogg, 500)), NO_FLAGS).hasMessageContaining("Vorbis header");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            AIFF,            -f aiff
            Wave64,          -f w64
            Sun AU,          -f au
            Core Audio,      -f caf
            ID3 tag,         -f mp3
            MP3 or AAC,      -f mp3 -id3v2_version 0
            MP3 or AAC,      -f adts
            MP4,             -f mp4
            Opus,            -f opus
            Matroska,        -f matroska
            WavPack,         -f wv
            """)
    void otherAudioIsNamedWithAPipeThatWorks(String kind, String options) throws IOException {
        Files.write(folder.resolve("in.wav"), tone());
        Path file = run("ffmpeg -i in.wav " + options + " sound", "sound");

        assertThePipeWorks(file, catchThrowable(() -> ReadResult.of(file, flags("ri16_le", 48_000.0))), kind);
    }

    @Test
    void soIsAWavFileWithACodec() throws IOException {
        Files.write(folder.resolve("in.wav"), tone());
        Path file = run("ffmpeg -i in.wav -c:a pcm_mulaw -f wav sound", "sound");

        assertThePipeWorks(file, catchThrowable(() -> ReadResult.of(file)), "neither PCM nor float");
    }

    private void assertThePipeWorks(Path file, Throwable refusal, String kind) throws IOException {
        assertThat(refusal).isInstanceOf(UsageException.class).hasMessageContainingAll(kind, "| freqtrack estimate -");
        String message = refusal.getMessage();
        String command = message.substring(message.indexOf("ffmpeg -"), message.indexOf('|'));

        ReadResult reading =
                piped(run(command.replace("FILE", file.getFileName().toString()) + "| cat > out", "out"));

        List<Double> middle = reading.values().subList(10_000, 30_000);
        long rises = IntStream.range(1, middle.size())
                .filter(i -> middle.get(i - 1) < 0 && middle.get(i) >= 0)
                .count();
        assertThat((double) rises * reading.first().sampleRateHz() / middle.size())
                .isBetween(TONE_HZ - 5, TONE_HZ + 5);
    }

    private static byte[] tone() {
        return new WavBuilder()
                .fmt(PCM, 1, Samples.RATE_HZ, 16)
                .data(Samples.pcm(1, 16, FRAMES, (channel, n) -> 0.5 * Math.sin(phase(n))))
                .build();
    }

    /** A tone in I and Q, with stretches that make an encoder use each of its means. */
    private Path wav(String name, int channels, int bits) throws IOException {
        Random random = new Random(bits);
        byte[] samples = Samples.pcm(channels, bits, FRAMES, (channel, n) -> {
            double tone = 0.5 * Math.cos(phase(n) - channel * Math.PI / 2) + 0.002 * random.nextGaussian();
            return switch (n / 5000) {
                case 2 -> 0.25;
                case 4 -> 1.98 * random.nextDouble() - 0.99;
                case 6 -> Math.rint(16 * tone) / 16;
                default -> tone;
            };
        });
        byte[] wav = new WavBuilder()
                .fmt(PCM, channels, Samples.RATE_HZ, bits)
                .data(samples)
                .build();
        return Files.write(folder.resolve(name), wav);
    }

    private static double phase(int n) {
        return 2 * Math.PI * TONE_HZ * n / Samples.RATE_HZ;
    }

    private static ReadResult piped(Path file) throws IOException {
        return ReadResult.ofPipe(new ByteArrayInputStream(Files.readAllBytes(file)), NO_FLAGS);
    }

    private Path run(String command, String output) {
        Prerequisites.executable(command.substring(0, command.indexOf(' ')));
        try (ChildProcess child =
                ChildProcess.start(new ProcessBuilder("sh", "-c", command).directory(folder.toFile()))) {
            assertThat(child.awaitExit()).as(child.err()).isZero();
        }
        return folder.resolve(output);
    }

    private Path write(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("b"), bytes);
    }
}
