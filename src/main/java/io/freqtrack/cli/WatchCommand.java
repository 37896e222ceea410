package io.freqtrack.cli;

import io.freqtrack.Listening;
import io.freqtrack.Text;
import io.freqtrack.UsageException;
import io.freqtrack.cli.console.StopSignal;
import io.freqtrack.cli.options.KafkaOptions;
import io.freqtrack.watch.LivePage;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "watch",
        sortOptions = false,
        description = {
            "Serve a live page of the waterfalls, tracks and errors.",
            "It reads a job's output topics, from their recent past on, prints the page's address and runs until"
                    + " Ctrl-C. It waits for a broker that is down."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class WatchCommand implements Callable<Integer> {
    private static final Duration CHECK_INTERVAL = Duration.ofMillis(200);

    @ParentCommand
    private Main main;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            defaultValue = "8090",
            description = "The page's port; 0 takes a free one (default: ${DEFAULT-VALUE}).")
    private int port;

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            defaultValue = "127.0.0.1",
            description = "The address to listen on (default: ${DEFAULT-VALUE}). Beyond loopback, such as 0.0.0.0,"
                    + " anyone who reaches it can read the page.")
    private String bind;

    @Option(
            names = "--allow-host",
            paramLabel = "NAME",
            description = "A host name that browsers may use beside localhost, such as a proxy's. May be repeated.")
    private List<String> hostNames = new ArrayList<>();

    @Mixin
    private KafkaOptions kafka;

    @Override
    public Integer call() {
        InetSocketAddress address = address();
        try (StopSignal stop = StopSignal.install();
                LivePage page = new LivePage(kafka.settings(), address, hostNames, main.console()::message)) {
            main.console().message("The page is served until Ctrl-C, at:");
            main.console().out().println(page.address());
            while (!stop.await(CHECK_INTERVAL)) {
                page.checkAlive();
            }
        }
        return ExitCode.OK;
    }

    private InetSocketAddress address() {
        Listening.checkPort("--port", port);
        try {
            return new InetSocketAddress(InetAddress.getByName(bind), port);
        } catch (UnknownHostException e) {
            throw new UsageException(
                    "--bind must be an address of this machine, such as 127.0.0.1, got " + Text.quoted(bind), e);
        }
    }
}
