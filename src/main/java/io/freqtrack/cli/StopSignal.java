package io.freqtrack.cli;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Lets a command end in good order on Ctrl-C or SIGTERM: the JVM waits for the command, and exits with its code. An
 * interrupt of the command's thread counts as the signal too.
 */
final class StopSignal implements AutoCloseable {
    private static final Duration GRACE = Duration.ofSeconds(60);
    private static volatile boolean signalled;

    private final CountDownLatch stop = new CountDownLatch(1);
    private final Thread hook;

    private StopSignal(Thread command) {
        hook = new Thread(() -> stopAndWaitFor(command), "stop-signal");
    }

    /** To be called on the thread that runs the command. */
    static StopSignal install() {
        StopSignal signal = new StopSignal(Thread.currentThread());
        Runtime.getRuntime().addShutdownHook(signal.hook);
        return signal;
    }

    /** Ends the JVM. After a signal, System.exit would wait for the hook that waits for this thread. */
    static void exit(int code) {
        if (signalled) {
            Runtime.getRuntime().halt(code);
        }
        System.exit(code);
    }

    boolean requested() {
        return await(Duration.ZERO);
    }

    void await() {
        await(Duration.ofNanos(Long.MAX_VALUE));
    }

    /** Waits for the signal, at most this long, and tells whether it has come. */
    boolean await(Duration timeout) {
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
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            signalled = true;
        }
    }

    private void stopAndWaitFor(Thread command) {
        signalled = true;
        stop.countDown();
        try {
            command.join(GRACE.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
