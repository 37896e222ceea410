package io.freqtrack.local;

import io.freqtrack.FailureException;
import io.freqtrack.config.JobConfig;
import java.util.function.ToIntFunction;
import org.apache.flink.util.FatalExitExceptionHandler;
import org.apache.flink.util.ShutdownHookUtil;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** When one of Flink's threads dies, Flink ends the JVM with code 239 and no word. This tells the cause first. */
public final class FatalExit implements AutoCloseable {
    private volatile @Nullable Throwable cause;
    private final LogRelay relay = LogRelay.of(FatalExitExceptionHandler.class, event -> {
        if (event.getThrown() != null) {
            cause = event.getThrown();
        }
    });
    private final Thread hook;

    /** @param report tells the user, and returns the exit code */
    public FatalExit(JobConfig config, ToIntFunction<FailureException> report) {
        hook = new Thread(() -> {
            int exitCode = 1;
            try {
                Throwable known = cause;
                exitCode = report.applyAsInt(new FailureException("Flink has stopped on a fatal error: "
                        + (known == null
                                ? "it could not even log it, as happens when Java runs out of memory"
                                : Cause.of(known, config).withCure())));
            } finally {
                Runtime.getRuntime().halt(exitCode);
            }
        });
        Runtime.getRuntime().addShutdownHook(hook);
    }

    @Override
    public void close() {
        ShutdownHookUtil.removeShutdownHook(hook, "fatal exit", LoggerFactory.getLogger(FatalExit.class));
        relay.close();
    }
}
