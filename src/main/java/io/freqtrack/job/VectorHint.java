package io.freqtrack.job;

import io.freqtrack.dsp.kernel.Kernels;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.LoggerFactory;

/** Tells the operator of a task manager that would be faster with one more flag. */
final class VectorHint {
    private static final AtomicBoolean LOGGED = new AtomicBoolean();

    private VectorHint() {}

    static void logOnce() {
        if (!Kernels.mayLoadVectors() && !LOGGED.getAndSet(true)) {
            LoggerFactory.getLogger(VectorHint.class)
                    .info(
                            "The plain kernels run. For the faster vector kernels, which give the same results, start the task managers with env.java.opts.taskmanager: {}",
                            Kernels.FLAG);
        }
    }
}
