package io.freqtrack.cli.console;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;

/** A pipe that ends when the command is told to stop. A read cannot be interrupted, so another thread waits in it. */
public final class StoppablePipe extends InputStream {
    private static final long CHECK_MILLIS = 100;

    private final InputStream in;
    private final BooleanSupplier stopRequested;
    /** Its own, since a read that was given up may still fill it. */
    private final byte[] buffer = new byte[1 << 16];

    private final ExecutorService reader = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "pipe-reader");
        thread.setDaemon(true);
        return thread;
    });
    private boolean stopped;

    public StoppablePipe(InputStream in, BooleanSupplier stopRequested) {
        this.in = in;
        this.stopRequested = stopRequested;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        stopped = stopped || stopRequested.getAsBoolean();
        if (stopped) {
            return -1;
        }
        Future<Integer> read = reader.submit(() -> in.read(buffer, 0, Math.min(length, buffer.length)));
        while (!stopped) {
            try {
                int count = read.get(CHECK_MILLIS, TimeUnit.MILLISECONDS);
                System.arraycopy(buffer, 0, into, offset, Math.max(count, 0));
                return count;
            } catch (TimeoutException e) {
                stopped = stopRequested.getAsBoolean();
            } catch (InterruptedException e) {
                // A StopSignal takes the interrupt for its signal, so that the whole command hears of it.
                Thread.currentThread().interrupt();
                stopped = stopRequested.getAsBoolean() || Thread.interrupted();
            } catch (ExecutionException e) {
                throw new IOException(e);
            }
        }
        return -1;
    }

    @Override
    public void close() throws IOException {
        reader.shutdownNow();
        in.close();
    }
}
