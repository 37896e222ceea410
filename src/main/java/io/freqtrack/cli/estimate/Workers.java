package io.freqtrack.cli.estimate;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Threads that start with the first task. A task's failure is thrown, as it is, by whoever takes its result. */
final class Workers implements AutoCloseable {
    static final int CORES = Runtime.getRuntime().availableProcessors();

    private final String name;
    private final int count;
    private @Nullable ExecutorService threads;

    Workers(String name, int count) {
        this.name = name;
        this.count = count;
    }

    <T extends @Nullable Object> CompletableFuture<T> start(Supplier<T> task) {
        if (threads == null) {
            threads = Executors.newFixedThreadPool(count, work -> {
                Thread thread = new Thread(work, name);
                thread.setDaemon(true);
                return thread;
            });
        }
        return CompletableFuture.supplyAsync(task, threads);
    }

    static <T extends @Nullable Object> T resultOf(CompletableFuture<T> task) {
        try {
            return task.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
    }

    /** The tasks that were given still run: an interrupt would close the file that one reads. */
    @Override
    public void close() {
        if (threads != null) {
            threads.shutdown();
        }
    }
}
