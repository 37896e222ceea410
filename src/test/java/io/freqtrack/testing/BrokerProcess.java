package io.freqtrack.testing;

import io.freqtrack.local.BrokerStorage;
import io.freqtrack.local.EmbeddedBroker;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The {@code broker} command in a process of its own, to be killed and started again. */
public final class BrokerProcess implements AutoCloseable {
    private final Path data;
    private final int port = Ports.free();
    private final Map<String, String> settings;
    private final List<String> jvmOptions;
    private ChildProcess process;

    private BrokerProcess(Path data, Map<String, String> settings, List<String> jvmOptions) {
        this.jvmOptions = jvmOptions;
        this.settings = settings;
        this.data = data;
    }

    /** Returns once the broker is ready. */
    public static BrokerProcess start(Path data) {
        return start(data, Map.of());
    }

    /** The same broker with other settings of Kafka's, such as shorter timers. */
    public static BrokerProcess start(Path data, Map<String, String> settings) {
        return start(data, settings, List.of());
    }

    /** With the optimising compiler, which tests do without. */
    public static BrokerProcess startForBenchmark(Path data) {
        return start(data, Map.of(), List.of("-XX:TieredStopAtLevel=4", "-Xmx1g"));
    }

    private static BrokerProcess start(Path data, Map<String, String> settings, List<String> jvmOptions) {
        BrokerProcess broker = new BrokerProcess(data, settings, jvmOptions);
        broker.restart();
        return broker;
    }

    public String bootstrapServers() {
        return "127.0.0.1:" + port;
    }

    /** As {@code kill -9}. */
    public void kill() {
        process.kill();
    }

    /** Sends SIGTERM, and returns the exit code. */
    public int terminate() {
        return process.terminate();
    }

    /** Starts the stopped broker on the same port and data, and returns once it is ready. */
    public void restart() {
        if (settings.isEmpty()) {
            process = Cli.start(
                    jvmOptions, Map.of(), "broker", "--port", Integer.toString(port), "--data", data.toString());
        } else {
            List<String> args = new ArrayList<>(List.of(Integer.toString(port), data.toString()));
            settings.forEach((key, value) -> args.addAll(List.of(key, value)));
            process =
                    ChildProcess.java(jvmOptions, Map.of(), BrokerProcess.class.getName(), args.toArray(String[]::new));
        }
        process.awaitOut(bootstrapServers());
    }

    /** The command takes no settings, so this stands in for it: the port, the folder, then keys and values. */
    public static void main(String[] args) {
        Map<String, String> settings = new HashMap<>();
        for (int i = 2; i < args.length; i += 2) {
            settings.put(args[i], args[i + 1]);
        }
        System.out.println(EmbeddedBroker.start(Integer.parseInt(args[0]), BrokerStorage.in(Path.of(args[1])), settings)
                .bootstrapServers());
    }

    @Override
    public void close() {
        process.close();
    }
}
