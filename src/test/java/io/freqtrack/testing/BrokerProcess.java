package io.freqtrack.testing;

import java.nio.file.Path;

/** The {@code broker} command in a process of its own, to be killed and started again. */
public final class BrokerProcess implements AutoCloseable {
    private final Path data;
    private final int port = Ports.free();
    private ChildProcess process;

    private BrokerProcess(Path data) {
        this.data = data;
    }

    /** Returns once the broker is ready. */
    public static BrokerProcess start(Path data) {
        BrokerProcess broker = new BrokerProcess(data);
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
        process = Cli.start("broker", "--port", Integer.toString(port), "--data", data.toString());
        process.awaitOut(bootstrapServers());
    }

    @Override
    public void close() {
        process.close();
    }
}
