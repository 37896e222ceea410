package io.freqtrack.local;

import io.freqtrack.FailureException;
import io.freqtrack.Listening;
import io.freqtrack.Text;
import io.freqtrack.UsageException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.utils.Time;

/** Apache Kafka's own broker in this JVM: one KRaft node, on loopback. */
public final class EmbeddedBroker implements AutoCloseable {
    static final int NODE_ID = 1;
    static final String CONTROLLER_LISTENER = "CONTROLLER";
    private static final String HOST = "127.0.0.1";

    private final KafkaRaftServer server;
    private final BrokerStorage storage;
    private final int port;

    private EmbeddedBroker(KafkaRaftServer server, BrokerStorage storage, int port) {
        this.server = server;
        this.storage = storage;
        this.port = port;
    }

    /** A broker on a free port, whose topics go when it is closed. */
    public static EmbeddedBroker startTemporary() {
        return start(0, BrokerStorage.temporary(), Map.of());
    }

    /** A broker that keeps its topics in a directory. Port 0 stands for any free one. */
    public static EmbeddedBroker start(int port, Path data) {
        return start(port, BrokerStorage.in(data), Map.of());
    }

    /** Takes over the storage. The listener for clients is named CLIENT, for settings that secure it. */
    public static EmbeddedBroker start(int wantedPort, BrokerStorage storage, Map<String, String> moreSettings) {
        try {
            int port;
            Map<String, String> settings;
            // Both are held at once, so that they differ.
            try (ServerSocket clients = reserve(wantedPort);
                    ServerSocket controller = reserve(0)) {
                port = clients.getLocalPort();
                settings = settings(port, controller.getLocalPort(), storage.logDirectory());
                storage.format();
            }
            settings.putAll(moreSettings);
            KafkaRaftServer server = new KafkaRaftServer(new KafkaConfig(settings, false), Time.SYSTEM);
            server.startup();
            return new EmbeddedBroker(server, storage, port);
        } catch (UsageException e) {
            storage.close();
            throw e;
        } catch (IOException | RuntimeException e) {
            storage.close();
            throw new FailureException(
                    "the broker could not start on " + storage.logDirectory() + ": " + Text.rootMessage(e), e);
        }
    }

    public String bootstrapServers() {
        return HOST + ":" + port;
    }

    public int port() {
        return port;
    }

    @Override
    public void close() {
        try (storage) {
            server.shutdown();
            server.awaitShutdown();
        }
    }

    private static ServerSocket reserve(int port) throws IOException {
        Listening.checkPort("--port", port);
        ServerSocket socket = new ServerSocket();
        try {
            socket.setReuseAddress(true);
            socket.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
            return socket;
        } catch (IOException e) {
            socket.close();
            throw Listening.refusal("--port", port, e);
        }
    }

    private static Map<String, String> settings(int port, int controllerPort, Path logDirectory) {
        String clients = "CLIENT://" + HOST + ":" + port;
        String controller = HOST + ":" + controllerPort;
        Map<String, String> settings = new HashMap<>();
        settings.put("process.roles", "broker,controller");
        settings.put("node.id", Integer.toString(NODE_ID));
        settings.put("log.dirs", logDirectory.toString());
        settings.put("listeners", clients + "," + CONTROLLER_LISTENER + "://" + controller);
        settings.put("advertised.listeners", clients);
        settings.put("listener.security.protocol.map", "CLIENT:PLAINTEXT," + CONTROLLER_LISTENER + ":PLAINTEXT");
        settings.put("inter.broker.listener.name", "CLIENT");
        settings.put("controller.listener.names", CONTROLLER_LISTENER);
        settings.put("controller.quorum.voters", NODE_ID + "@" + controller);
        settings.put("num.partitions", "4");
        // One node holds one copy of Kafka's own logs, and one partition of each starts sooner.
        for (String log : new String[] {"offsets.topic", "transaction.state.log", "share.coordinator.state.topic"}) {
            settings.put(log + ".replication.factor", "1");
            settings.put(log + ".num.partitions", "1");
        }
        settings.put("transaction.state.log.min.isr", "1");
        settings.put("share.coordinator.state.topic.min.isr", "1");
        settings.put("group.initial.rebalance.delay.ms", "0");
        // The default takes 128 MiB of heap at the start.
        settings.put("log.cleaner.dedupe.buffer.size", Integer.toString(4 << 20));
        return settings;
    }
}
