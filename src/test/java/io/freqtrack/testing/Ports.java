package io.freqtrack.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Ports for the servers that tests start. They lie below those that the system gives to a socket on port 0, and each
 * JVM of the test run has a range of its own, so nothing in the run takes one before its server does.
 */
public final class Ports {
    private static final int RANGE = 4000;
    private static final int FIRST = 20_000 + RANGE * Integer.getInteger("freqtrack.fork", 0);
    /** Begins by the process, so that two runs on one machine seldom try the same port. */
    private static final AtomicInteger TRIED =
            new AtomicInteger((int) (ProcessHandle.current().pid() % RANGE));

    private Ports() {}

    /** A loopback port that was free a moment ago. */
    public static int free() {
        for (int attempt = 0; attempt < RANGE; attempt++) {
            int port = FIRST + TRIED.getAndIncrement() % RANGE;
            try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
                return socket.getLocalPort();
            } catch (IOException taken) {
                // The next may be free.
            }
        }
        throw new IllegalStateException("The " + RANGE + " ports from " + FIRST + " on are all taken");
    }
}
