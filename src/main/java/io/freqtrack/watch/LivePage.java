package io.freqtrack.watch;

import io.freqtrack.FailureException;
import io.freqtrack.KafkaSettings;
import io.freqtrack.Text;
import io.freqtrack.UsageException;
import io.freqtrack.watch.fleet.DeadLetterLog;
import io.freqtrack.watch.fleet.Fleet;
import io.freqtrack.watch.server.PageServer;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.Collection;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Serves a job's output as a live page. It starts whether or not Kafka can be reached. */
public final class LivePage implements AutoCloseable {
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(10);

    private final InetAddress host;
    private final PageServer server;
    private final Thread reader;
    private volatile @Nullable Throwable failure;

    /**
     * @param address where to listen; port 0 stands for any free one
     * @param hostNames the names that browsers may call this machine by, beside localhost
     * @param messages takes lines for the user, from another thread
     */
    public LivePage(
            KafkaSettings kafka, InetSocketAddress address, Collection<String> hostNames, Consumer<String> messages) {
        if (!address.getAddress().isLoopbackAddress()) {
            messages.accept("Warning: " + address.getHostString() + " is beyond loopback, and the page has no password"
                    + " and no TLS. Anyone who reaches this port can read all tracks and dead letters.");
        }
        Fleet fleet = new Fleet(Fleet.Budget.DEFAULT);
        DeadLetterLog deadLetters = new DeadLetterLog();
        Intake intake = new Intake(kafka, fleet, deadLetters, messages);
        host = address.getAddress();
        server = new PageServer(address, hostNames, fleet, deadLetters, intake::source);
        reader = new Thread(intake, "watch-intake");
        reader.setDaemon(true);
        reader.setUncaughtExceptionHandler((thread, e) -> failure = e);
        reader.start();
    }

    public URI address() {
        String name = host instanceof Inet6Address ? "[" + host.getHostAddress() + "]" : host.getHostAddress();
        return URI.create("http://" + (host.isAnyLocalAddress() ? "localhost" : name) + ":" + server.port() + "/");
    }

    /** Throws if reading has ended for good, as on a wrong password. From an outage it recovers by itself. */
    public void checkAlive() {
        Throwable cause = failure;
        if (cause instanceof UsageException mistake) {
            throw mistake;
        } else if (cause != null) {
            throw new FailureException("reading from Kafka stopped: " + Text.rootMessage(cause), cause);
        }
    }

    @Override
    public void close() {
        server.close();
        reader.interrupt();
        try {
            reader.join(STOP_TIMEOUT.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
