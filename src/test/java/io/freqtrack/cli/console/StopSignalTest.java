package io.freqtrack.cli.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.freqtrack.testing.ChildProcess;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

class StopSignalTest {
    private static final int ENDED_BY_SIGTERM = 143;

    @Test
    void aLaterSignalEndsACommandThatIsStuckInItsStop() {
        try (ChildProcess child = ChildProcess.java(List.of(), Map.of(), Stuck.class.getName())) {
            ProcessHandle process = child.process().toHandle();
            child.awaitOut("running");
            process.destroy();
            child.awaitOut("stopping");

            // Those that follow the first too closely count as its echo.
            await().atMost(Duration.ofMinutes(1)).until(() -> !process.destroy() || !process.isAlive());

            assertThat(child.awaitExit()).isEqualTo(ENDED_BY_SIGTERM);
        }
    }

    static final class Stuck {
        private Stuck() {}

        public static void main(String[] args) throws InterruptedException {
            StopSignal.ownProcess();
            try (StopSignal stop = StopSignal.install()) {
                System.out.println("running");
                stop.await();
                System.out.println("stopping");
                new CountDownLatch(1).await();
            }
        }
    }
}
