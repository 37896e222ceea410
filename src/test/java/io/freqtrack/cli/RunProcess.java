package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.freqtrack.channel.data.Block;
import io.freqtrack.kafka.BlockProducer;
import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Cli;
import io.freqtrack.testing.KafkaAdmin;
import io.freqtrack.testing.Prerequisites;
import io.freqtrack.testing.TestTopics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;

/** {@code run --state} in a process of its own, and what a machine can do to it. Closing it is {@code kill -9}. */
record RunProcess(ChildProcess child, TestTopics topics) implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofMinutes(2);

    /** Returns once the job runs. Its job file and its state go into the folder. */
    static RunProcess start(TestTopics topics, String restOfYaml, Path folder) {
        ChildProcess child = Cli.start(
                "run",
                topics.jobFile(folder, restOfYaml).toString(),
                "--state",
                folder.resolve("state").toString());
        child.awaitErr("Running " + topics.name());
        return new RunProcess(child, topics);
    }

    /** Requires that a {@code run} never restarted, and that it stops cleanly. */
    static void stopUndisturbed(ChildProcess run) {
        try (run) {
            assertThat(run.err()).doesNotContain("restarts from");
            assertThat(run.terminate()).isZero();
            assertThat(run.out()).isEmpty();
        }
    }

    /** Spreads the blocks over this long, so that whatever comes next finds some of them under way. */
    static void trickle(TestTopics topics, List<Block> blocks, int millis) throws InterruptedException {
        try (BlockProducer producer = new BlockProducer(topics.settings())) {
            for (Block block : blocks) {
                Thread.sleep(millis / blocks.size());
                producer.send(block);
            }
        }
    }

    /** Sends blocks until the process has been frozen with a transaction open, and leaves the others. */
    void freezeInATransaction(Iterator<Block> blocks) {
        try (KafkaAdmin admin = new KafkaAdmin(topics)) {
            await().atMost(PATIENCE).pollInSameThread().until(() -> {
                thaw();
                topics.produce(blocks.next());
                // The output is sent within this time, unless the machine is busy; then the next block's is.
                Thread.sleep(400);
                freeze();
                return !admin.openTransactions().isEmpty();
            });
        }
    }

    void awaitCaughtUp() {
        topics.awaitCaughtUp();
    }

    void freeze() {
        signal("STOP");
    }

    void thaw() {
        signal("CONT");
    }

    /** No file of the process can grow past a few kilobytes from now on, as on a disk that is all but full. */
    void fillDisk() {
        limitFileSize("8000");
    }

    void freeDisk() {
        limitFileSize("unlimited");
    }

    @Override
    public void close() {
        child.close();
    }

    private void signal(String name) {
        call(Prerequisites.executable("bash").toString(), "-c", "kill -" + name + " " + pid());
    }

    private void limitFileSize(String bytes) {
        call(Prerequisites.executable("prlimit").toString(), "--pid", pid(), "--fsize=" + bytes + ":");
    }

    private String pid() {
        return Long.toString(child.process().pid());
    }

    private static void call(String... command) {
        try (ChildProcess tool = ChildProcess.start(new ProcessBuilder(List.of(command)))) {
            assertThat(tool.awaitExit()).as(tool.err()).isZero();
        }
    }
}
