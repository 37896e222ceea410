package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.config.JobFile;
import io.freqtrack.simulation.Receiver;
import io.freqtrack.simulation.SimulatedChannel;
import io.freqtrack.simulation.SimulatedSignal;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.testing.UndisturbedRun;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The rules of the shipped job files for which there is no off-air recording, on simulated signals. */
class RealUseJobsTest {
    private final Random random = new Random(1);

    @Test
    void aSatelliteIsFollowedThroughItsClosestApproach() {
        // As steep as a real pass, 133 Hz/s, where it crosses the centre.
        Receiver receiver = new Receiver(48_000, 437e6, SampleFormat.CI16_LE, 48_000);
        SimulatedChannel pass = new SimulatedChannel(
                "satellite-1", SimulatedSignal.doppler(0, 2000, 120).withSnrDb(0), receiver, 1, 0);
        List<Block> blocks = new ArrayList<>();
        while (pass.nextSample() < 120 * 48_000) {
            blocks.add(pass.next(120 * 48_000));
        }

        List<Window> windows = run("satellite-doppler", blocks).windows();

        long count = windows.stream().mapToLong(Window::count).sum();
        double squares = windows.stream()
                .mapToDouble(window -> window.count() * Math.pow(window.rmseHz(), 2))
                .sum();
        assertThat(count).isGreaterThan(120 * 50 * 9 / 10);
        assertThat(Math.sqrt(squares / count)).isLessThan(1);
    }

    @Test
    void mainsHumIsReadThroughHarmonicsAndNoise() {
        double[] hum = new double[20 * 48_000];
        for (int n = 0; n < hum.length; n++) {
            double phase = 2 * Math.PI * 49.98 * n / 48_000;
            hum[n] = 0.1 * Math.cos(phase) + 0.2 * Math.cos(2 * phase) + 0.05 * random.nextGaussian();
        }

        List<Window> windows = run("mains", List.of(block("mains-audio-1", "ri16_le", 48_000, hum, hum)))
                .windows();

        assertThat(windows)
                .hasSize(2)
                .allSatisfy(window -> assertThat(window.biasHz()).isCloseTo(-0.02, within(0.002)));
    }

    @Test
    void aDonglesBurstGivesItsBitsBesideTheSpike() {
        int start = 300_000;
        int perBit = 52;
        boolean[] bits = new boolean[200];
        double[] re = new double[330_000];
        double[] im = new double[re.length];
        double phase = 0;
        for (int n = 0; n < re.length; n++) {
            int bit = Math.floorDiv(n - start, perBit);
            boolean on = bit >= 0 && bit < bits.length;
            if (on && (n - start) % perBit == 0) {
                bits[bit] = random.nextBoolean();
            }
            phase += 2 * Math.PI * (on && bits[bit] ? 45e3 : 5e3) / 1.024e6;
            re[n] = 0.05 + (on ? 0.2 * Math.cos(phase) : 0) + 0.01 * random.nextGaussian();
            im[n] = (on ? 0.2 * Math.sin(phase) : 0) + 0.01 * random.nextGaussian();
        }

        TestTopics.Output output = run("fsk-bursts", List.of(block("fsk-dongle-1", "cu8", 1.024e6, re, im)));

        // The spike opens the squelch for a moment at the start, until it has been measured. Nothing is settled then.
        List<Track> tracks = output.tracks().stream()
                .filter(track -> track.unsettled() != track.count())
                .toList();
        assertThat(tracks).hasSize(1);
        Track burst = tracks.get(0);
        for (int bit = 0; bit < bits.length; bit++) {
            double middle = start + (bit + 0.5) * perBit;
            double hz =
                    burst.offsetsHz()[(int) Math.round((middle - burst.firstSample()) / (double) burst.sampleStep())];
            assertThat(hz > 25e3).as("bit %d", bit).isEqualTo(bits[bit]);
        }
    }

    private static TestTopics.Output run(String job, List<Block> blocks) {
        TestTopics.Output output = new UndisturbedRun(JobFile.load(Path.of("jobs", job + ".yaml")))
                .feed(blocks)
                .output();
        assertThat(output.deadLetters()).isEmpty();
        return output;
    }

    private static Block block(String channel, String datatype, double rateHz, double[] re, double[] im) {
        SampleFormat format = SampleFormat.parse(datatype);
        byte[] bytes = format.pack(re, im, re.length);
        return new Block(channel, 0, 0, 0, rateHz, 0, format, bytes, 0, bytes.length, null, true, Origin.NONE);
    }
}
