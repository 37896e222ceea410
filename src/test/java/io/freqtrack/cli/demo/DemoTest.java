package io.freqtrack.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.channel.Channel;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.ChannelOutput;
import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.data.Rejection;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.config.JobConfig;
import io.freqtrack.testing.Cli;
import io.freqtrack.wire.DeadLetter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The demo's receivers, rules and printing, on the channel code that the job runs. */
public class DemoTest {
    private static final Instant START = Instant.ofEpochSecond(1_800_000_000);

    private record ToResults(DemoResults results) implements ChannelOutput {
        @Override
        public void track(Track track) {
            results.track(track);
        }

        @Override
        public void reading(Reading reading) {
            results.reading(reading);
        }

        @Override
        public void window(Window window) {
            results.window(window);
        }

        @Override
        public void rejected(Block block, Rejection rejection) {
            results.deadLetter(DeadLetter.of(block, rejection));
        }
    }

    private static String printed(int seconds) throws IOException {
        JobConfig config = DemoJob.load();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PrintStream out = new PrintStream(bytes, true, UTF_8);
        DemoResults results = new DemoResults(config, START, out);
        Map<String, Channel> channels = new HashMap<>();
        DemoReceivers receivers = new DemoReceivers(
                START,
                seconds,
                block -> channels.computeIfAbsent(block.channel(), name -> new Channel(name, config.settingsFor(name)))
                        .accept(block, new ToResults(results)));
        while (receivers.sendNext(START.plusSeconds(seconds))) {
            assertThat(results.secondsDone()).isLessThanOrEqualTo(seconds);
        }
        results.printSummary(out);
        return bytes.toString(UTF_8);
    }

    /** All but the sensor's, whose steps are beyond the theory. */
    public static void assertErrorsMatchTheTheory(String printed) {
        assertThat(printed.lines()
                        .dropWhile(line -> !line.startsWith("Error against the true frequency"))
                        .filter(line -> line.contains(" dB ") && !line.startsWith("sensor")))
                .hasSize(7)
                .allSatisfy(line -> assertThat(Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                        .as(line)
                        .isCloseTo(1, within(0.1)));
    }

    @Test
    void printsEachSecondAndThenTheErrors() throws IOException {
        String printed = printed(8);

        assertThat(printed.lines()).allMatch(line -> line.length() <= 80);
        assertThat(printed.lines().filter(line -> line.matches("\\d+ s .*")))
                .hasSize(8)
                .allMatch(line -> line.matches(".* 145 841 4.* 10 000 000 00.* 433 92(0 999|1 000)\\.\\d{3}"));
        assertErrorsMatchTheTheory(printed);
        assertThat(printed).contains("Missing samples: 7 200. Dead letters: 1 replayed.");
        assertThat(printed.lines().filter(line -> line.startsWith("Found a carrier")))
                .hasSize(10);
        assertThat(printed).containsSubsequence("\n5 s ", "Found a carrier at 437 018 444.4 Hz", "\n8 s ");
        assertThat(printed.lines().filter(line -> line.matches("\\d{8}T\\d{6}Z_.*")))
                .hasSize(10)
                .allMatch(line -> line.matches("\\S+ +[a-z-]+ +\\d+ dB-Hz +\\S+ +[\\d.]+ mHz .*"));
        assertThat(printed.lines().filter(line -> line.contains(" dB ")))
                .hasSize(8)
                .allSatisfy(line -> {
                    String[] words = line.split(" +", -1);
                    assertThat(hertz(words[6], words[7]) / hertz(words[4], words[5]))
                            .as(line)
                            .isBetween(0.6, 1.5);
                });
    }

    private static double hertz(String number, String unit) {
        return Double.parseDouble(number) * (unit.equals("mHz") ? 1e-3 : 1);
    }

    /** The demo waits for its last second, so the lossy link must never hold that back. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 5})
    void theLastSecondIsReportedWhereverTheStreamsEnd(int seconds) throws IOException {
        assertThat(printed(seconds)).contains("over " + seconds + " s");
    }

    @Test
    void refusesToRunForNoTime() {
        Cli.Result result = Cli.run("demo", "--seconds", "0");

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains("--seconds must be 1 or more, got 0");
    }
}
