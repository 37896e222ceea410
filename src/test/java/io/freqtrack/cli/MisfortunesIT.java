package io.freqtrack.cli;

import static io.freqtrack.cli.RunProcess.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.freqtrack.Text;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.StartCause;
import io.freqtrack.testing.BrokerProcess;
import io.freqtrack.testing.KafkaAdmin;
import io.freqtrack.testing.SeededStream;
import io.freqtrack.testing.TestTopics;
import io.freqtrack.wire.DeadLetter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * One misfortune after another, on an input with lost, late and repeated blocks and receivers that restart. The job must
 * commit just what an undisturbed run does, but for what it reports of a flood: see {@link OutputAudit}. The properties
 * {@code soak.seed} and {@code soak.rounds} vary it, and {@code soak.kinds} limits it to some kinds, such as {@code
 * FLOOD,KILL}.
 */
@Tag("soak")
class MisfortunesIT {
    private static final Map<String, String> SHORT_BROKER_TIMERS = Map.of(
            "transaction.abort.timed.out.transaction.cleanup.interval.ms", "200",
            "transactional.id.expiration.ms", "20000",
            "transaction.remove.expired.transaction.cleanup.interval.ms", "500");
    private static final String SHORT_CLIENT_TIMERS = "properties: {transaction.timeout.ms: 8000, max.block.ms: 10000,"
            + " request.timeout.ms: 10000, delivery.timeout.ms: 11000}";

    private final List<Misfortune> kinds = Misfortune.named(System.getProperty("soak.kinds", ""));
    private final String rules = UnrulyInput.RULES + (kinds.contains(Misfortune.FLOOD) ? UnrulyInput.SMALL_BUDGET : "");
    private final int rounds = Integer.getInteger("soak.rounds", 36);
    private final long seed = Long.getLong("soak.seed", 8);
    private final Random random = new Random(seed);
    private final String backend = random.nextBoolean() ? "rocksdb" : "hashmap";
    private final Set<Origin> duringFloods = new HashSet<>();
    private final StringBuilder terminal = new StringBuilder();

    @TempDir
    private Path folder;

    private BrokerProcess broker;
    private TestTopics topics;
    private KafkaAdmin admin;
    private RunProcess run;

    @Test
    @Timeout(4 * 3600)
    void theCommittedOutputDiffersFromAnUndisturbedRunsOnlyAsReported() throws Exception {
        SeededStream stream = new SeededStream(seed, 30 * rounds);
        broker = BrokerProcess.start(folder.resolve("broker"), SHORT_BROKER_TIMERS);
        topics = new TestTopics(broker.bootstrapServers(), SHORT_CLIENT_TIMERS);
        admin = new KafkaAdmin(topics);
        try {
            start("exactly-once");
            List<Misfortune> deck = new ArrayList<>();
            for (int round = 0; round < rounds; round++) {
                if (deck.isEmpty()) {
                    deck.addAll(kinds);
                    Collections.shuffle(deck, random);
                }
                RunProcess.trickle(topics, stream.part(2 * round, 2 * rounds), random.nextInt(2000));
                Misfortune next = deck.remove(0);
                System.out.println("Round " + round + ": " + next);
                suffer(next, round, stream.part(2 * round + 1, 2 * rounds));
                if (!run.child().process().isAlive()) {
                    start("exactly-once");
                }
            }
            run.awaitCaughtUp();
            assertThat(run.child().terminate()).isZero();
            audit(stream);
            assertThat(terminal + run.child().err()).doesNotContain("Output is lost", "Output may be missing");
        } finally {
            if (run != null) {
                run.close();
            }
            admin.close();
            broker.close();
        }
    }

    private void audit(SeededStream stream) {
        InputLog input = InputLog.read(topics);
        stream.blocks().stream()
                .collect(Collectors.groupingBy(Block::channel))
                .forEach((channel, sent) -> assertThat(input.blocksOf(channel).stream()
                                .filter(block -> !Double.isNaN(block.sampleRateHz()))
                                .map(Block::firstSample))
                        .as("the input of %s", channel)
                        .containsExactlyElementsOf(
                                sent.stream().map(Block::firstSample).toList()));
        TestTopics.Output committed = topics.readAfterStop();
        List<DeadLetter> givenUp = new OutputAudit(topics.job(rules), input, duringFloods, committed).check();
        System.out.println(
                input.blocks().size() + " blocks gave " + committed.tracks().size() + " tracks. Reported as given up: "
                        + givenUp.stream().collect(Collectors.groupingBy(DeadLetter::reason, Collectors.counting())));
        assertThat(givenUp.stream().anyMatch(letter -> letter.reason().equals("over-budget")))
                .isEqualTo(!duringFloods.isEmpty());
    }

    /** Sends the blocks during or after the misfortune. */
    private void suffer(Misfortune misfortune, int round, List<Block> blocks) throws Exception {
        int restarts = restarts();
        UnrulyInput unruly = new UnrulyInput(round);
        String channel = "round-" + round;
        Path jobFile = folder.resolve(topics.name() + ".yaml");
        switch (misfortune) {
            case KILL -> run.close();
            case CTRL_C -> run.child().terminate();
            case BROKER_KILLED -> LiveIngest.outlast(() -> withoutBroker(() -> {}), topics, jobFile, channel);
            case BOTH_KILLED -> LiveIngest.outlast(() -> withoutBroker(run::close), topics, jobFile, channel);
            case BROKER_AWAY_UNTIL_THE_JOB_FAILS ->
                LiveIngest.outlast(() -> withoutBroker(() -> awaitRestartAfter(restarts)), topics, jobFile, channel);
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
                awaitRestartAfter(restarts);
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
            case PARTITION_ADDED -> {
                run.awaitCaughtUp();
                admin.addInputPartition();
            }
            case FLOOD -> {
                flood(unruly, blocks);
                return;
            }
            case RECEIVER_REBOOTS -> {
                topics.produce(unruly.reboot(channel));
                topics.await(output -> output.tracks().stream()
                        .anyMatch(
                                track -> track.channel().equals(channel) && track.startsAfter() == StartCause.RESTART));
            }
            case TWO_RECEIVERS_UNDER_ONE_NAME -> {
                topics.produce(unruly.twoReceivers(channel));
                run.child().awaitErr(Text.quoted(channel));
                assertThat(run.child().err()).containsPattern("streams alternate on .*" + channel);
            }
            case UNUSABLE_RECORDS -> {
                List<String> reasons = unruly.sendUnusableRecords(topics, "plain-a");
                run.awaitCaughtUp();
                assertThat(topics.read().deadLetters())
                        .extracting(DeadLetter::reason)
                        .containsAll(reasons);
            }
            case STALLED_BROWSERS -> StalledBrowsers.holdUpNobody(topics, jobFile, channel);
        }
        RunProcess.trickle(topics, blocks, random.nextInt(2000));
    }

    private void start(String delivery) {
        if (run != null) {
            terminal.append(run.child().err());
        }
        run = RunProcess.start(topics, rules + """
                delivery: %s
                flink:
                  execution.checkpointing.interval: 200ms
                  execution.checkpointing.timeout: 1min
                  parallelism.default: %d
                  state.backend.type: %s
                """.formatted(delivery, 1 + random.nextInt(3), backend), folder);
    }

    private void flood(UnrulyInput unruly, List<Block> meanwhile) {
        run.awaitCaughtUp();
        Set<Origin> before = Set.copyOf(InputLog.read(topics).origins());
        topics.produce(unruly.flood());
        run.awaitCaughtUp();
        topics.produce(meanwhile);
        run.child().awaitErr("budget hits");
        topics.produce(unruly.ebb());
        run.awaitCaughtUp();
        InputLog.read(topics).origins().stream()
                .filter(origin -> !before.contains(origin))
                .forEach(duringFloods::add);
    }

    private void withoutBroker(Runnable meanwhile) {
        broker.kill();
        meanwhile.run();
        broker.restart();
    }

    private void awaitRestartAfter(int restarts) {
        await().atMost(PATIENCE).until(() -> restarts() > restarts);
    }

    private void awaitNoOpenTransaction() {
        await().atMost(PATIENCE).until(() -> admin.openTransactions().isEmpty());
    }

    private int restarts() {
        return run.child().err().split("The job restarts", -1).length - 1;
    }
}
