package io.freqtrack.testing;

import io.freqtrack.local.EmbeddedBroker;

/** The one real broker that the tests in a JVM share. It ends with the JVM. */
public final class TestBroker {
    private static TestBroker shared;

    private final EmbeddedBroker broker = EmbeddedBroker.startTemporary();

    private TestBroker() {
        Runtime.getRuntime().addShutdownHook(new Thread(broker::close));
    }

    public static synchronized TestBroker shared() {
        if (shared == null) {
            shared = new TestBroker();
        }
        return shared;
    }

    public String bootstrapServers() {
        return broker.bootstrapServers();
    }

    public TestTopics newTopics() {
        return new TestTopics(bootstrapServers());
    }
}
