package io.freqtrack.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.freqtrack.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables, a tilde stands for a line's end. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class JobFileMistakesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            windw: 1s                                | 2 | unknown key 'windw' (did you mean window?)
            idle_after: 1s                           | 2 | did you mean idleAfter?
            colour: red                              | 2 | 'colour'; a job file takes name, kafka
            window: 5                                | 2 | with its unit, such as 500ms
            window: 0s                               | 2 | from 1ms to 366d
            window: 1.5ms                            | 2 | whole milliseconds
            window:                                  | 2 | window has no value
            window: [1s]                             | 2 | must be a single value
            window: 1s~name: a~window: 2s            | 4 | already set on line 2
            delivery: once                           | 2 | exactly-once or at-least-once
            reorderBlocks: 65                        | 2 | from 0 to 64
            idleAfter: 8d                            | 2 | forgetAfter (7d) must not be shorter
            forgetAfter: 0                           | 2 | from 1ms to 3650d
            stateBudget: 512                         | 2 | 1MB or more
            stateBudget: lots                        | 2 | a size such as 512MB
            name: my job                             | 2 | letters, digits
            name: ${UNSET}                           | 2 | UNSET is not set
            name: ${A-b}                             | 2 | ${NAME:-default}
            name: !x a                               | 2 | put it in quotes
            name: "a~window: 1s                      | 2 | never closed
            kafka: {input: ${A}}                     | 2 | a variable must be in quotes
            kafka: {input: a~window: 1s              | 2 | closing bracket
            kafka:~\tinput: a                        | 3 | no tab here
            kafka:~    input: a~  tracks: b          | 4 | indented
            kafka:~  input: a~  tracks: a            | 4 | both the topic 'a'
            kafka:~  input: a/b                      | 3 | must name a topic
            kafka:~  bootstrapServers: host          | 3 | HOST:PORT
            kafka:~  partitions: 0                   | 3 | from 1 to 10000
            kafka:~  framing: confluent              | 3 | needs a schema registry
            kafka:~  registry: {url: "http://a"}     | 3 | only with 'framing: confluent'
            kafka:~  properties:~    bootstrap.servers: a:1 | 4 | use kafka.bootstrapServers
            flink:~  a.b: 1~  a: {b: 2}              | 4 | 'a.b' is already set
            flink: &loop {a: *loop}                  | 2 | up to 250 characters
            flink: &loop {<<: *loop}                 | 2 | merges over 16
            kafka:\u00a0~  input: a                   | 2 | no-break space
            flink:~\u00a0\u00a0name: a                | 3 | no-break space
            name: a~```                              | 3 | code fence
            ---~name: a                              | 2 | a second document
            """)
    void aMistakeAtTheTopHasItsLineAndCure(String lines, int line, String cure) {
        assertRefused("channels: [{}]~" + lines, line, cure);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            match: *                                      | 3 | must be in quotes, as in match: "*"
            match: “a*”                                   | 3 | typographic quotes
            match: ""                                     | 3 | "*" matches every channel
            match: a[1                                    | 3 | without its ]
            match: "rx{1,2}"                              | 3 | a rule for each
            match: gr\ufffde                              | 3 | save the file as UTF-8
            nominal: 5                                    | 3 | did you mean nominalHz?
            nominalHz: 77,5k                              | 3 | decimal point
            nominalHz: .nan                               | 3 | is not a number
            nominalHz: 1e17                               | 3 | must be within
            tune: automatic                               | 3 | auto or a number of Hz
            band: [3k, 2k]                                | 3 | from a lower offset to a higher one
            band: 3k                                      | 3 | [-20k, 20k]
            phaseOrder: 3                                 | 3 | 2 for BPSK or 4 for QPSK
            spectrum: 1ms                                 | 3 | from 10ms
            find: {most: 0}                               | 3 | from 1 to 1024
            find: {holdfor: 1s}                           | 3 | did you mean holdFor?
            find: 5                                       | 3 | true or false
            signals: []                                   | 3 | from 1 to 1024 signals
            signals:~  - tune: 5                          | 4 | needs a name
            signals:~  - name: a~  - name: a              | 5 | the signal of line 4 is already named 'a'
            signals:~  - tune: 5~    name: a/b            | 5 | no '/'
            signals: [{name: a, reorderBlocks: 1}]        | 3 | unknown key 'reorderBlocks'
            signals: [{name: a, reference: true}]         | 3 | block or nominal or none
            estimators: [{length: 0s}]                    | 3 | no time at all
            estimators: [{every: 5 weeks}]                | 3 | such as 500ms
            decimate: 2.5                                 | 3 | whole number
            decimate: 0                                   | 3 | from 1 to 65536
            swapIq: maybe                                 | 3 | true or false
            estimators: []                                | 3 | from 1 to 64
            estimators: {length: 9}                       | 3 | must be a list
            estimators: [erl]                             | 3 | must be a mapping
            estimators:~  -                               | 4 | is empty
            estimators: [{}, {every: 2}]                  | 3 | two named 'erl-unwrapped-25'
            estimators: [{length:9}]                      | 3 | a colon and a space must follow the key 'length'
            estimators:~  - every: 1~    smoother: box    | 5 | one of rec, kay, cic, erl, lsq, but
            estimators:~  - smoother: kay~    length: 1M  | 5 | from 3 to 65536
            estimators:~  - smoother: kay~    order: 2    | 5 | applies only to but
            estimators:~  - smoother: but~    domain: weighted | 5 | does not work with but
            """)
    void aMistakeInARuleHasItsLineAndCure(String lines, int line, String cure) {
        assertRefused("channels:~- removeDc: false~  " + lines.replace("~", "~  "), line, cure);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "# nothing", "name: a", "channels:", "channels: []"})
    void channelsAreRequired(String text) {
        assertRefused(text, 1, "channels ");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "properties: {ssl.key.password:hunter2}",
                "properties: {ssl.key.password=hunter2}",
                "properties: ssl.key.password=hunter2",
                "properties: {ssl.key.password: *hunter2}",
                "properties: {ssl.key.password: !hunter2 }",
                "properties: {ssl.key.password: \"hunter2\\q\"}",
                "properties: {ssl.key.password: \"hunter2}",
                "properties: {ssl.key.password: \"${hunter2!}\"}",
                "properties: {sasl.jaas.config: \"Module required password=\"hunter2\";\"}",
                "bootstrapServers: bob:hunter2@host:1",
                "framing: confluent~  registry: {url: \"http://bob:hunter2@host\"}",
                "framing: confluent~  registry: {url: \"http://host\", password:hunter2}"
            })
    void aMistakeBesideASecretDoesNotShowIt(String lines) {
        assertThatThrownBy(() -> parse("channels: [{}]~kafka:~  " + lines))
                .isInstanceOf(UsageException.class)
                .hasNoCause()
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void whatIsPastALimitIsRefused() {
        assertRefused("channels: [" + "{},".repeat(10_001) + "]", 1, "from 1 to 10000 rules");
        assertRefused("channels: [{estimators: [" + estimators(65, "erl", 25) + "]}]", 1, "from 1 to 64");
        assertRefused("channels: [{estimators: [" + estimators(64, "kay", 65_536) + "]}]", 1, "bytes of state");
        assertRefused("channels: [{estimators: [{name: " + "n".repeat(1025) + "}]}]", 1, "1024 bytes");
        assertRefused("channels: " + "[".repeat(100_000), 1, "nests deeper");
    }

    @Test
    void aliasesCannotMultiplyTheWork() {
        String levels = IntStream.range(1, 40)
                .mapToObj(i -> "k%d: &k%d {a: *k%d, b: *k%d}".formatted(i, i, i - 1, i - 1))
                .collect(Collectors.joining(", "));

        assertRefused("channels: [{}]~flink: {k0: &k0 {}, " + levels + "}", 2, "up to 10000 options");
    }

    @Test
    void theWrongFileIsNamed(@TempDir Path directory) throws IOException {
        Path recording = Files.write(directory.resolve("a.cf32"), new byte[] {1, 2, 3, 4});
        Path huge = Files.write(directory.resolve("b.cf32"), new byte[3 << 20]);

        assertThatThrownBy(() -> JobFile.load(recording)).hasMessageContaining("a.cf32, line 1: this holds a control");
        assertThatThrownBy(() -> JobFile.load(huge)).hasMessageContaining("b.cf32 is over 2 MiB");
        assertThatThrownBy(() -> JobFile.load(directory)).hasMessageContaining("is a directory");
        assertThatThrownBy(() -> JobFile.load(directory.resolve("c"))).hasMessageContaining("there is no job file");
    }

    @Test
    void noSlipOfTheKeyboardGivesAnythingButAJobOrAMessage() throws IOException {
        String example = Files.readString(Path.of("jobs/example.yaml")).replaceAll(" *#.*", "");
        String slips = "\t\n :-,#&*!|>'\"%@`{}[]?\\$<0a";
        Random random = new Random(7);
        for (int i = 0; i < 3000; i++) {
            StringBuilder text = new StringBuilder(example);
            for (int n = random.nextInt(3); n >= 0; n--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(3), "" + slips.charAt(random.nextInt(slips.length())));
            }
            Throwable refusal = catchThrowable(() -> parse(text.toString()));
            if (refusal != null) {
                assertThat(refusal).as("%s", text).isInstanceOf(UsageException.class);
            }
        }
    }

    private static String estimators(int count, String smoother, int length) {
        return IntStream.range(0, count)
                .mapToObj(i -> "{name: e%d, smoother: %s, domain: complex, length: %d}".formatted(i, smoother, length))
                .collect(Collectors.joining(","));
    }

    private static void assertRefused(String text, int line, String cure) {
        assertThatThrownBy(() -> parse(text))
                .isInstanceOf(UsageException.class)
                .hasMessageStartingWith("job file, line " + line + ": ")
                .hasMessageContaining(cure);
    }

    private static JobConfig parse(String text) {
        return JobFile.parse(text.replace('~', '\n'), Map.of());
    }
}
