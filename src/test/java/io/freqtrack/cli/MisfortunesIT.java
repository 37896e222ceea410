package io.freqtrack.cli;

import static io.freqtrack.cli.RunProcess.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.freqtrack.channel.data.Block;
import io.freqtrack.testing.BrokerProcess;
import io.freqtrack.testing.KafkaAdmin;
import io.freqtrack.testing.SeededStream;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.testing.UndisturbedRun;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * One misfortune after another, on an input with lost, late and repeated blocks and receivers that restart. Nothing
 * here deletes output, so the job has no loss to report, and must commit just what an undisturbed run does. The
 * properties {@code soak.seed} and {@code soak.rounds} vary it.
 */
@Tag("soak")
class MisfortunesIT {
    private static final Map<String, String> SHORT_BROKER_TIMERS = Map.of(
            "transaction.abort.timed.out.transaction.cleanup.interval.ms", "200",
            "transactional.id.expiration.ms", "20000",
            "transaction.remove.expired.transaction.cleanup.interval.ms", "500");
    private static final String SHORT_CLIENT_TIMERS = "properties: {transaction.timeout.ms: 8000, max.block.ms: 10000,"
            + " request.timeout.ms: 10000, delivery.timeout.ms: 11000}";

    private enum Misfortune {
        KILL,
        CTRL_C,
        BROKER_KILLED,
        BOTH_KILLED,
        BROKER_AWAY_UNTIL_THE_JOB_FAILS,
        FREEZE_PAST_THE_TRANSACTION_TIMEOUT,
        KILL_AND_PAUSE_PAST_THE_TRANSACTION_TIMEOUT,
        CTRL_C_AND_PAUSE_UNTIL_KAFKA_FORGETS,
        KILL_AND_SWITCH_TO_AT_LEAST_ONCE,
        FULL_DISK,
        RECORD_TOO_LARGE,
        TRANSACTION_OPEN_ON_THE_INPUT
    }

    private final int rounds = Integer.getInteger("soak.rounds", 36);
    private final long seed = Long.getLong("soak.seed", 8);
    private final Random random = new Random(seed);
    private final String backend = random.nextBoolean() ? "rocksdb" : "hashmap";
    private final StringBuilder terminal = new StringBuilder();

    @TempDir
    private Path folder;

    private BrokerProcess broker;
    private TestTopics topics;
    private KafkaAdmin admin;
    private RunProcess run;

    @Test
    @Timeout(4 * 3600)
    void theCommittedOutputIsThatOfAnUndisturbedRun() throws InterruptedException {
        SeededStream stream = new SeededStream(seed, 30 * rounds);
        broker = BrokerProcess.start(folder.resolve("broker"), SHORT_BROKER_TIMERS);
        topics = new TestTopics(broker.bootstrapServers(), SHORT_CLIENT_TIMERS);
        admin = new KafkaAdmin(topics);
        try {
            start("exactly-once");
            List<Misfortune> deck = new ArrayList<>();
            for (int round = 0; round < rounds; round++) {
                if (deck.isEmpty()) {
                    deck.addAll(List.of(Misfortune.values()));
                    Collections.shuffle(deck, random);
                }
                RunProcess.trickle(topics, stream.part(2 * round, 2 * rounds), random.nextInt(2000));
                Misfortune next = deck.remove(0);
                System.out.println("Round " + round + ": " + next);
                suffer(next, stream.part(2 * round + 1, 2 * rounds));
                if (!run.child().process().isAlive()) {
                    start("exactly-once");
                }
            }
            UndisturbedRun expected = new UndisturbedRun(topics.job(SeededStream.RULES)).feed(stream.blocks());
            expected.awaitCommitted(topics);
            assertThat(run.child().terminate()).isZero();
            expected.assertMatches(topics.read());
            assertThat(terminal + run.child().err()).doesNotContain("Output is lost", "Output may be missing");
        } finally {
            if (run != null) {
                run.close();
            }
            admin.close();
            broker.close();
        }
    }

    /** Sends the blocks during or after the misfortune. */
    private void suffer(Misfortune misfortune, List<Block> blocks) throws InterruptedException {
        int restarts = restarts();
        switch (misfortune) {
            case KILL -> run.close();
            case CTRL_C -> run.child().terminate();
            case BROKER_KILLED, BOTH_KILLED -> {
                broker.kill();
                if (misfortune == Misfortune.BOTH_KILLED) {
                    run.close();
                }
                broker.restart();
            }
            case BROKER_AWAY_UNTIL_THE_JOB_FAILS -> {
                broker.kill();
                await().atMost(PATIENCE).until(() -> restarts() > restarts);
                broker.restart();
            }
            case FREEZE_PAST_THE_TRANSACTION_TIMEOUT -> {
                run.freeze();
                awaitNoOpenTransaction();
                run.thaw();
            }
            case KILL_AND_PAUSE_PAST_THE_TRANSACTION_TIMEOUT -> {
                run.close();
                awaitNoOpenTransaction();
            }
            case CTRL_C_AND_PAUSE_UNTIL_KAFKA_FORGETS -> {
                run.child().terminate();
                admin.awaitForgotten();
            }
            case KILL_AND_SWITCH_TO_AT_LEAST_ONCE -> {
                run.close();
                start("at-least-once");
                // Any other end would repeat records, as this delivery may.
                assertThat(run.child().terminate()).isZero();
            }
            case FULL_DISK -> {
                run.fillDisk();
                await().atMost(PATIENCE).until(() -> restarts() > restarts);
                run.freeDisk();
            }
            case RECORD_TOO_LARGE -> {
                admin.limitTracksTo(300);
                topics.produce(blocks);
                assertThat(run.child().awaitExit()).isOne();
                assertThat(run.child().err()).contains("raise max.message.bytes");
                admin.limitTracksTo(1 << 20);
                return;
            }
            case TRANSACTION_OPEN_ON_THE_INPUT -> {
                admin.holdInputOpen(() -> topics.produce(blocks));
                return;
            }
        }
        RunProcess.trickle(topics, blocks, random.nextInt(2000));
    }

    private void start(String delivery) {
        if (run != null) {
            terminal.append(run.child().err());
        }
        run = RunProcess.start(
                topics, SeededStream.RULES + """
                delivery: %s
                flink:
                  execution.checkpointing.interval: 200ms
                  execution.checkpointing.timeout: 1min
                  parallelism.default: %d
                  state.backend.type: %s
                """.formatted(delivery, 1 + random.nextInt(3), backend), folder);
    }

    private void awaitNoOpenTransaction() {
        await().atMost(PATIENCE).until(() -> admin.openTransactions().isEmpty());
    }

    private int restarts() {
        return run.child().err().split("The job restarts", -1).length - 1;
    }
}
