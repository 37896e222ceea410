package io.freqtrack.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.data.Block;
import io.freqtrack.testing.ChildProcess;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** Feeds the decoders damaged records, in a JVM whose heap is far below the lengths that they claim. */
class DecoderMutationTest {
    private static final int ROUNDS = 100_000;
    private static final List<byte[]> LARGE_NUMBERS = Arrays.stream(new String[] {
                "80808020", "feffffff0f", "ffffffff0f", "8080808010", "feffffffffffffffff01", "ffffffffffffffffff01"
            })
            .map(HexFormat.of()::parseHex)
            .toList();

    @Test
    void noRecordMakesADecoderThrowHangOrBelieveALength() {
        try (ChildProcess child =
                ChildProcess.java(List.of("-Xmx24m"), Map.of(), getClass().getName())) {
            assertThat(child.awaitExit()).as(child.err()).isZero();
            assertThat(child.out())
                    .as("the mutations reach every check")
                    .contains("valid", "undecodable", "unknown-format", "bad-channel", "bad-rate", "bad-center")
                    .contains("bad-index", "bad-time", "bad-samples", "bad-reference")
                    .contains("Track", "Window", "DeadLetter", "Reading", "Spectrum", "String");
        }
    }

    public static void main(String[] args) {
        Random random = new Random(5);
        Map<String, Integer> outcomes = new TreeMap<>();
        for (RecordType type : RecordType.values()) {
            byte[] good = Samples.encoded(type);
            for (int round = 0; round < ROUNDS; round++) {
                byte[] value = good;
                for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                    value = mutate(value, random);
                }
                outcomes.merge(outcome(type, value), 1, Integer::sum);
            }
        }
        System.out.println(outcomes);
    }

    private static String outcome(RecordType type, byte[] value) {
        if (type != RecordType.BLOCK) {
            List<Object> told = Samples.decodeOutput(type, value);
            if (told.size() != 1) {
                throw new AssertionError(told + " for " + HexFormat.of().formatHex(value));
            }
            return told.get(0).getClass().getSimpleName();
        }
        Decoded decoded = Samples.decode(value);
        if (decoded instanceof Decoded.Invalid invalid) {
            return invalid.letter().reason();
        }
        Block block = ((Decoded.Valid) decoded).block();
        int count = block.sampleCount();
        block.format().unpack(block.bytes(), block.samplesOffset(), count, new double[count], new double[count]);
        return "valid";
    }

    private static byte[] mutate(byte[] value, Random random) {
        int at = random.nextInt(value.length + 1);
        byte[] noise = new byte[1 + random.nextInt(8)];
        random.nextBytes(noise);
        return switch (random.nextInt(6)) {
            case 0 -> splice(value, at, noise.length, noise);
            case 1 -> splice(value, at, 1, new byte[] {(byte) random.nextInt(32)});
            case 2 -> splice(value, at, 0, noise);
            case 3 -> splice(value, at, noise.length, new byte[0]);
            case 4 ->
                splice(value, at, 1 + random.nextInt(10), LARGE_NUMBERS.get(random.nextInt(LARGE_NUMBERS.size())));
            default -> Arrays.copyOf(value, at);
        };
    }

    private static byte[] splice(byte[] value, int at, int removed, byte[] inserted) {
        int rest = Math.max(0, value.length - at - removed);
        byte[] result = Arrays.copyOf(value, at + inserted.length + rest);
        System.arraycopy(inserted, 0, result, at, inserted.length);
        System.arraycopy(value, value.length - rest, result, at + inserted.length, rest);
        return result;
    }
}
