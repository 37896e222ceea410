package io.freqtrack.cli;

import io.freqtrack.cli.console.Logs;
import io.freqtrack.cli.console.StopSignal;
import io.freqtrack.local.BrokerStorage;
import io.freqtrack.local.EmbeddedBroker;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.kafka.common.utils.Exit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "broker",
        sortOptions = false,
        description = {
            "Run an Apache Kafka broker on this machine.",
            "It listens on loopback only, until Ctrl-C. Once it is ready, it prints its address."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BrokerCommand implements Callable<Integer> {
    @ParentCommand
    private Main main;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            defaultValue = "9092",
            description = "The port for clients; 0 takes a free one (default: ${DEFAULT-VALUE}).")
    private int port;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Keep the topics here, through restarts. Without it they go when the broker stops.")
    private @Nullable Path data;

    @Override
    public Integer call() {
        // On a fatal error, such as a full disk, Kafka ends the JVM with a word to its log alone.
        Exit.Procedure explainAndEnd = (code, reason) -> {
            main.console()
                    .message("freqtrack: the broker stopped on a fatal error (details are in " + Logs.location() + ")");
            Runtime.getRuntime().halt(ExitCode.SOFTWARE);
        };
        Exit.setExitProcedure(explainAndEnd);
        Exit.setHaltProcedure(explainAndEnd);
        try (StopSignal stop = StopSignal.install();
                EmbeddedBroker broker = EmbeddedBroker.start(
                        port, data == null ? BrokerStorage.temporary() : BrokerStorage.in(data), Map.of())) {
            String topics = data == null ? "go when it stops (--data DIR keeps them)" : "are kept in " + data;
            main.console().message("Kafka is ready. Its topics " + topics + ". Ctrl-C stops it.");
            main.console().out().println(broker.bootstrapServers());
            stop.await();
        } finally {
            Exit.resetExitProcedure();
            Exit.resetHaltProcedure();
        }
        return ExitCode.OK;
    }
}
