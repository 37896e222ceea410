package io.freqtrack.cli;

import static io.freqtrack.recording.Samples.sdriq;
import static io.freqtrack.recording.Samples.sigmf;
import static io.freqtrack.recording.Samples.tone;
import static io.freqtrack.recording.WavBuilder.FLOAT;
import static io.freqtrack.recording.WavBuilder.PCM;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.freqtrack.recording.Samples;
import io.freqtrack.recording.WavBuilder;
import io.freqtrack.testing.Cli;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** However a header is damaged, {@code estimate} gives a track or one clear refusal, and allocates little. */
class MutatedHeadersTest {
    private static final int TRIALS = Integer.getInteger("freqtrack.mutations", 120);
    private static final long MAX_ALLOCATED_BYTES = 32 << 20;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private static final byte[] SAMPLES = tone("ci16_le", 0.5, 96);
    private static final long[] NUMBERS = {0, 1, 2, 3, 16, 24, 255, 65_535, Integer.MAX_VALUE, 1L << 31, -1, 1L << 60};
    private static final String[] JSON_VALUES =
            "0 1 -1 0.001 2.5 65535 2147483648 1e12 2e18 1e999999999 1e-999999999 null true \"\" \"x\" [] {} [{}]"
                    .split(" ");
    private static final Pattern JSON_VALUE = Pattern.compile("(?<=: )(\"[^\"]*\"|[\\d.e]+)");
    private static final byte[] METADATA = sigmf(
            "'datatype': 'ci16_le', 'sample_rate': 48000, 'num_channels': 1, 'offset': 0, 'trailing_bytes': 4",
            "{'sample_start': 0, 'header_bytes': 4, 'frequency': 1e6, 'datetime': '2025-03-01T10:15:00Z'}",
            "{'sample_start': 40, 'global_index': 50, 'frequency': 2e6, 'datetime': '2025-03-01T10:15:01Z'}");

    private final Random random = new Random(4);

    @TempDir
    Path folder;

    private interface Mutant {
        byte[] next() throws IOException;
    }

    @Test
    void wav() throws IOException {
        byte[] plain = new WavBuilder()
                .fmt(PCM, 2, 48_000, 16)
                .auxi(7_100_000, 2025, 3, 6, 1)
                .data(SAMPLES)
                .build();
        byte[] rf64 = new WavBuilder("RF64")
                .ds64(SAMPLES.length)
                .extensibleFmt(FLOAT, 1, 48_000, 32, 32)
                .header("data", -1)
                .raw(SAMPLES)
                .build();

        survives("a.wav", () -> mutate(plain, random.nextBoolean() ? 80 : plain.length - SAMPLES.length));
        survives("a.wav", () -> mutate(rf64, rf64.length - SAMPLES.length));
    }

    @Test
    void kiwiWav() throws IOException {
        WavBuilder wav = new WavBuilder().fmt(PCM, 2, 12_000, 16);
        for (int i = 0; i < 8; i++) {
            wav.kiwi(0, 1_000_000_000L * i * 6 / 12_000).data(Arrays.copyOf(SAMPLES, 24));
        }
        byte[] bytes = wav.build();

        survives("20250302T000000Z_77500_iq.wav", () -> mutate(bytes, bytes.length));
    }

    @Test
    void sdriqWithAndWithoutARightChecksum() throws IOException {
        survives(
                "a.sdriq",
                () -> random.nextInt(4) == 0
                        ? mutate(sdriq(48_000, 1, 1, 16, SAMPLES), 32)
                        : sdriq(
                                (int) number(),
                                number(),
                                number(),
                                random.nextBoolean() ? 24 : (int) number(),
                                SAMPLES));
    }

    @Test
    void sigmfMetadata() throws IOException {
        Files.write(folder.resolve("a.sigmf-data"), SAMPLES);

        survives("a.sigmf-meta", () -> random.nextInt(4) == 0 ? mutate(METADATA, METADATA.length) : withOtherValue());
    }

    @Test
    void sigmfArchive() throws IOException {
        byte[] tar = Samples.tar(List.of(
                entry("x/".repeat(60) + "a.sigmf-data", SAMPLES), entry("x/".repeat(60) + "a.sigmf-meta", METADATA)));

        survives("a.sigmf", () -> mutate(tar, random.nextBoolean() ? 160 : 4096));
    }

    @Test
    void blue() throws IOException {
        byte[] blue = Samples.blue("EEEI", 1000, "CI", SAMPLES);

        survives("a.tmp", () -> mutate(blue, random.nextBoolean() ? 64 : 272));
    }

    @Test
    void zip() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            ZipEntry member = new ZipEntry("a_48k.cs16");
            member.setTimeLocal(LocalDateTime.of(2025, 3, 1, 10, 15));
            zip.putNextEntry(member);
            zip.write(SAMPLES);
        }

        survives("a.zip", () -> mutate(bytes.toByteArray(), bytes.size()));
    }

    private void survives(String name, Mutant mutants) throws IOException {
        int tracks = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            Path file = Files.write(folder.resolve(name), mutants.next());
            long allocatedBefore = THREADS.getCurrentThreadAllocatedBytes();
            Cli.Result result = EstimateCsv.run(file, "");
            long allocated = THREADS.getCurrentThreadAllocatedBytes() - allocatedBefore;

            String story = "trial " + trial + ": " + result.err();
            assertThat(result.exitCode()).as(story).isIn(0, 2);
            assertThat(result.err()).as(story).doesNotContain("Exception", "\tat ");
            // The first track also pays for loading classes and designing filters.
            assertThat(tracks == 0 ? 0 : allocated).as(story).isLessThan(MAX_ALLOCATED_BYTES);
            if (result.exitCode() == 0) {
                tracks++;
                assertThat(EstimateCsv.of(result).rows())
                        .as(story)
                        .allMatch(row -> Double.isFinite(row.seconds() + row.frequencyHz()));
            } else {
                assertThat(result.err().lines()).as(story).last().asString().contains(name, "; ");
            }
        }
        assertThat(tracks).as("both outcomes are reached").isBetween(1, TRIALS - 1);
    }

    private byte[] mutate(byte[] original, int headerBytes) {
        byte[] bytes = original.clone();
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
            int at = random.nextInt(headerBytes);
            if (random.nextBoolean()) {
                bytes[at] ^= (byte) (1 << random.nextInt(8));
            } else {
                long number = number();
                int start = at & ~1;
                for (int i = 0, width = 2 << random.nextInt(3); i < width && start + i < bytes.length; i++) {
                    bytes[start + i] = (byte) (number >> (8 * i));
                }
            }
        }
        return random.nextInt(8) == 0 ? Arrays.copyOf(bytes, random.nextInt(headerBytes)) : bytes;
    }

    private byte[] withOtherValue() {
        String json = new String(METADATA, UTF_8);
        List<MatchResult> values = JSON_VALUE.matcher(json).results().toList();
        MatchResult value = values.get(random.nextInt(values.size()));
        String other = JSON_VALUES[random.nextInt(JSON_VALUES.length)];
        return (json.substring(0, value.start()) + other + json.substring(value.end())).getBytes(UTF_8);
    }

    private long number() {
        return NUMBERS[random.nextInt(NUMBERS.length)];
    }
}
