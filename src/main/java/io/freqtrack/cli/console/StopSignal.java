package io.freqtrack.cli.console;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Lets a command end in good order, and with its own exit code, on Ctrl-C or SIGTERM. A second signal ends the JVM at
 * once. An interrupt of the waiting thread counts as the signal too.
 *
 * <p>A shutdown hook would not do: Flink's own hooks would delete its files while the job takes its last checkpoint.
 */
public final class StopSignal implements AutoCloseable {
    private static final Set<StopSignal> INSTALLED = ConcurrentHashMap.newKeySet();
    /** Programs such as timeout send one signal twice: to the process, and to its group. */
    private static final Duration ECHO = Duration.ofSeconds(1);

    private static @Nullable Instant firstSignal;
    private static volatile boolean ownsProcess;

    private final CountDownLatch stop = new CountDownLatch(1);

    private StopSignal() {}

    /** Allows the signals to be taken over. Inside another program, such as a test, they are left alone. */
    public static void ownProcess() {
        ownsProcess = true;
    }

    public static StopSignal install() {
        return dormant().listen();
    }

    /** Leaves the signals alone until {@link #listen()}. */
    public static StopSignal dormant() {
        return new StopSignal();
    }

    public StopSignal listen() {
        INSTALLED.add(this);
        if (ownsProcess) {
            handle("HUP", 129);
            handle("INT", 130);
            handle("TERM", 143);
        }
        return this;
    }

    public boolean requested() {
        return await(Duration.ZERO);
    }

    public void await() {
        await(Duration.ofNanos(Long.MAX_VALUE));
    }

    /** Waits for the signal, at most this long, and tells whether it has come. */
    public boolean await(Duration timeout) {
        try {
            return stop.await(timeout.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            // The flag stays cleared, or it would break the cleaning up that it asks for.
            stop.countDown();
            return true;
        }
    }

    @Override
    public void close() {
        INSTALLED.remove(this);
    }

    /** Calls sun.misc.Signal by reflection, since javac warns of it in a way that cannot be suppressed. */
    private static void handle(String name, int exitCode) {
        Runnable action = () -> received(exitCode);
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            MethodHandle run = MethodHandles.publicLookup()
                    .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                    .bindTo(action);
            signal.getMethod("handle", signal, handler)
                    .invoke(
                            null,
                            signal.getConstructor(String.class).newInstance(name),
                            MethodHandleProxies.asInterfaceInstance(
                                    handler, MethodHandles.dropArguments(run, 0, signal)));
        } catch (ReflectiveOperationException unavailable) {
            // The signal keeps its usual effect, as with SIGHUP on Windows or under -Xrs.
        }
    }

    private static synchronized boolean isRepeated() {
        if (firstSignal == null) {
            firstSignal = Instant.now();
        }
        return Instant.now().isAfter(firstSignal.plus(ECHO));
    }

    private static void received(int exitCode) {
        if (isRepeated()) {
            Runtime.getRuntime().halt(exitCode);
        }
        if (INSTALLED.isEmpty()) {
            System.exit(exitCode);
        }
        INSTALLED.forEach(signal -> signal.stop.countDown());
    }
}
