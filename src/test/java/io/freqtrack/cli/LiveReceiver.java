package io.freqtrack.cli;

import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;

/**
 * The pipe of a receiver that cannot wait. Samples come by the clock, and those that find the pipe full are lost
 * without a trace. Each is a {@code ci16_le} that holds its own index, so that a test can tell which arrived.
 */
final class LiveReceiver extends InputStream {
    static final String FORMAT = "ci16_le";

    private final int rateHz;
    private final long pipeSamples;
    private final long startNanos = System.nanoTime();
    private final Instant start = Instant.now();
    private volatile long nextByte;
    private volatile boolean switchedOff;

    LiveReceiver(int rateHz, int pipeSeconds) {
        this.rateHz = rateHz;
        pipeSamples = (long) pipeSeconds * rateHz;
    }

    Instant start() {
        return start;
    }

    /** How many samples it has handed over or lost. */
    long samples() {
        return nextByte / Integer.BYTES;
    }

    /** Writes to the pipe until it is switched off, and closes it. Gives the number of samples written. */
    Future<Long> playInto(OutputStream pipe) {
        FutureTask<Long> playing = new FutureTask<>(() -> {
            try (pipe) {
                byte[] bytes = new byte[4096];
                long written = 0;
                for (int count = read(bytes); count >= 0; count = read(bytes)) {
                    pipe.write(bytes, 0, count);
                    pipe.flush();
                    written += count;
                }
                return written / Integer.BYTES;
            }
        });
        new Thread(playing).start();
        return playing;
    }

    void switchOff() {
        switchedOff = true;
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] into, int offset, int length) {
        while (takenBytes() == nextByte) {
            LockSupport.parkNanos(1_000_000);
        }
        if (switchedOff && nextByte % Integer.BYTES == 0) {
            return -1;
        }
        long end = takenBytes();
        long from = Math.max(nextByte, end - pipeSamples * Integer.BYTES);
        int count = (int) Math.min(length, end - from);
        for (int i = 0; i < count; i++) {
            long at = from + i;
            into[offset + i] = (byte) ((at / Integer.BYTES) >> (8 * (at % Integer.BYTES)));
        }
        nextByte = from + count;
        return count;
    }

    private long takenBytes() {
        return Math.round((System.nanoTime() - startNanos) / 1e9 * rateHz) * Integer.BYTES;
    }
}
