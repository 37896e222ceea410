package io.freqtrack.local;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.config.JobFile;
import io.freqtrack.testing.ChildProcess;
import java.util.List;
import java.util.Map;
import org.apache.flink.util.concurrent.ExecutorThreadFactory;
import org.junit.jupiter.api.Test;

class FatalExitTest {
    @Test
    void aThreadOfFlinksThatDiesEndsTheProcessWithItsCause() {
        try (ChildProcess child = ChildProcess.java(
                List.of(
                        "-Dlog4j2.configurationFile=classpath:io/freqtrack/cli/log4j2.properties",
                        "-Dfreqtrack.log.appender=stderr",
                        "-Dfreqtrack.log.level=off",
                        "-Dfreqtrack.log.file=target/unused.log",
                        "-Dfreqtrack.log.size=1MB"),
                Map.of(),
                Dying.class.getName())) {
            assertThat(child.awaitExit()).isOne();
            assertThat(child.out()).contains("Java is out of memory (Java heap space); give it more");
        }
    }

    static final class Dying {
        private Dying() {}

        @SuppressWarnings("try") // FatalExit works by being open.
        public static void main(String[] args) throws InterruptedException {
            try (FatalExit unused = new FatalExit(JobFile.parse("channels: [{}]", Map.of()), failure -> {
                System.out.println(failure.getMessage());
                return 1;
            })) {
                Thread thread = new ExecutorThreadFactory().newThread(() -> {
                    throw new OutOfMemoryError("Java heap space");
                });
                thread.start();
                thread.join();
            }
        }
    }
}
