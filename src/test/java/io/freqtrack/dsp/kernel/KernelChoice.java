package io.freqtrack.dsp.kernel;

import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Fixes the kernels for a benchmark, which would otherwise change while it runs. {@code -p kernels=plain} gives the others. */
@State(Scope.Thread)
public abstract class KernelChoice {
    @Param("vector")
    public String kernels;

    @Setup
    public void chooseKernels() {
        use(kernels);
    }

    /** The name is {@code plain} or {@code vector}. */
    public static void use(String name) {
        Kernels.use(Kernels.PLAIN);
        if (!name.equals("plain")) {
            Kernels.useVectorsIfFaster();
            if (Kernels.current().equals(Kernels.PLAIN)) {
                throw new IllegalStateException("The vector kernels do not run. Was Java given " + Kernels.FLAG + "?");
            }
        }
    }
}
