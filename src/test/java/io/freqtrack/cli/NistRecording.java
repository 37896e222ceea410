package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.freqtrack.stability.TestReadings;
import io.freqtrack.testing.Cli;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** IQ whose frequency in each second is 1 Hz plus one of NIST's thousand points, so that fractions of 1 Hz are those. */
final class NistRecording {
    private static final int RATE_HZ = 100;

    private NistRecording() {}

    /** Writes 1000 s and one sample, and returns the arguments that read them. */
    static String[] write(Path folder) throws IOException {
        double[] fractions = TestReadings.nistThousand();
        int samples = fractions.length * RATE_HZ + 1;
        ByteBuffer iq = ByteBuffer.allocate(samples * 2 * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        double cycles = 0;
        for (int n = 0; n < samples; n++) {
            iq.putDouble(Math.cos(2 * Math.PI * cycles)).putDouble(Math.sin(2 * Math.PI * cycles));
            cycles = (cycles + (1 + fractions[n / RATE_HZ % fractions.length]) / RATE_HZ) % 1;
        }
        Path file = Files.write(folder.resolve("nist.iq"), iq.array());
        return new String[] {
            file.toString(), "--format=cf64_le", "--sample-rate=" + RATE_HZ, "--start-time=2024-05-01T12:00:00Z"
        };
    }

    /** Runs the command with all the groups of arguments. */
    static Cli.Result run(String command, String[] first, String... more) {
        return Cli.run(Stream.of(new String[] {command}, first, more)
                .flatMap(Stream::of)
                .toArray(String[]::new));
    }

    /** Requires the published deviations to six digits, at 1, 10 and 100 s. */
    static void assertPublished(Cli.Result result) {
        assertThat(result.exitCode()).as(result::err).isZero();
        List<String> lines = result.out().lines().toList();
        assertThat(lines).hasSize(4).startsWith("tau_seconds,terms,adev,adev_low,adev_high,mdev,tdev,hdev");
        for (int i = 0; i < 3; i++) {
            double[] row = Stream.of(lines.get(i + 1).split(","))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            double[] published = TestReadings.NIST_DEVIATIONS.get(i);
            double[] ours = {row[0], row[2], row[5], row[6], row[7]};
            assertThat(row[1]).as("terms").isEqualTo(1001 - 2 * published[0]);
            for (int column = 0; column < ours.length; column++) {
                assertThat(ours[column]).as(lines.get(i + 1)).isCloseTo(published[column], withinPercentage(1e-4));
            }
        }
    }
}
