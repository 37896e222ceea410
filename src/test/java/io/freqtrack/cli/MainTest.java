package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Cli;
import io.freqtrack.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
    @TempDir
    private Path directory;

    @Test
    void theHelpAndTheManualListEveryCommandAndEachExplainsItself() throws IOException {
        String help = Cli.run("--help").out();
        String manual = Files.readString(Path.of("docs/commands.md"));
        for (String command : Main.COMMANDS) {
            Cli.Result result = Cli.run(command, "--help");

            assertThat(help).containsPattern("\n  " + command + " +[A-Z]");
            assertThat(manual).contains("| `" + command);
            assertThat(result.exitCode()).isZero();
            assertThat(result.out()).startsWith("Usage: freqtrack " + command);
        }
    }

    @Test
    void withoutACommandTheHelpIsAMessage() {
        Cli.Result result = Cli.run();

        assertThat(result).isEqualTo(new Cli.Result(2, "", Cli.run("--help").out()));
    }

    @Test
    void tellsItsVersion() {
        assertThat(Cli.run("--version").out()).startsWith("freqtrack ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            brokr                              | Unknown command: 'brokr'. Did you mean broker?
            pass.wav                           | try 'freqtrack estimate FILE --auto'
            version                            | Unknown command: 'version'. See
            broker --por 1                     | Did you mean --port?
            broker --port 1.5                  | is not a whole number
            broker --port 70k                  | from 0 to 65535, got 70000
            broker --data pom.xml              | cannot keep topics in pom.xml
            tail                               | Missing required parameter: 'tracks
            tail windows                       | tail takes tracks, errors or dead-letters
            tail tracks --exit-when-idle 5     | a duration with its unit
            tail tracks --bootstrap-servers a  | --bootstrap-servers must be HOST:PORT
            tail tracks --job @pom.xml         | there is no job file @pom.xml
            check a\u001b[2Jb                  | a\\u001b[2Jb
            check --\u001b[2J a                | --\\u001b[2J
            """)
    void aMistakeIsOneLineAndExitCode2(String call, String message) {
        Cli.Result result = Cli.run(call.split(" "));

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
        assertThat(result.err().lines())
                .singleElement()
                .asString()
                .startsWith("freqtrack: ")
                .contains(message);
    }

    @Test
    void bashCompletesCommandsAndFlags() throws IOException {
        Path script = Files.writeString(
                directory.resolve("completion"), Cli.run("completion").out());
        String complete = "source \"$0\"; COMP_WORDS=(freqtrack tail --from); COMP_LINE=${COMP_WORDS[*]};"
                + " COMP_CWORD=2; _complete_freqtrack; echo \"${COMPREPLY[@]}\"";

        try (ChildProcess bash = ChildProcess.start(
                new ProcessBuilder(Prerequisites.executable("bash").toString(), "-c", complete, script.toString()))) {
            bash.awaitExit();
            assertThat(bash.out()).isEqualTo("--from-beginning\n");
        }
    }

    @Test
    void aLogThatCannotBeWrittenIsAMistake() {
        try (ChildProcess child = Cli.start(List.of(), Map.of("FREQTRACK_LOG", "pom.xml/log"), "--version")) {
            assertThat(child.awaitExit()).isEqualTo(2);
            assertThat(child.err().lines()).singleElement().asString().contains("cannot write the log to pom.xml/log");
        }
    }

    @Test
    void estimateLoadsNoKafkaFlinkOrLogging() throws IOException {
        Path samples = Files.write(directory.resolve("a.cu8"), new byte[] {0, 9, 50, 9, 99, 9});

        try (ChildProcess child =
                Cli.start(List.of("-verbose:class"), Map.of(), "estimate", samples.toString(), "--sample-rate", "1k")) {
            assertThat(child.awaitExit()).as(child.err()).isZero();
            assertThat(child.out())
                    .contains("io.freqtrack.cli.EstimateCommand")
                    .doesNotContainPattern("] (org.apache.(kafka|flink|logging|avro)|org.slf4j|kafka|scala)\\.");
        }
    }
}
