package io.freqtrack.dsp.kernel;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/**
 * One set of kernels, and the choice between the plain set and the vector one.
 *
 * <pre>{@code
 * Kernels.current().angles().cycles(re, im, count, ratios, angles);
 * }</pre>
 *
 * <p>Both sets give the same bits, so the choice may change at any time. Vector code is a hundred times slower until it is
 * compiled, which takes seconds. So the plain set begins, and once there has been much work, a thread of its own has the
 * vector set compiled and puts it in place.
 */
public record Kernels(SampleKernels samples, AngleKernels angles, MixKernels mixing, SumKernels sums) {
    /** A sum runs in this many lanes whatever the processor has, since its bits depend on their number. */
    public static final int LANES = 4;

    public static final Kernels PLAIN =
            new Kernels(new SampleKernels(), new AngleKernels(), new MixKernels(), new SumKernels());

    /** Lets this class load the module. {@code --add-modules} serves too, but prints a warning at each start. */
    public static final String FLAG = "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED";

    private static final String MODULE = "jdk.incubator.vector";
    private static final String LOADER_PACKAGE = "jdk.internal.module";

    /** By then the plain set has lost as much time as it takes to compile the vector one: about three seconds. */
    private static final long SAMPLES_BEFORE_VECTORS = 1 << 30;

    private static final AtomicLong SAMPLES = new AtomicLong();

    private static volatile Kernels current = PLAIN;

    public static Kernels current() {
        return current;
    }

    /** For tests and benchmarks. The choice then stays. */
    public static void use(Kernels kernels) {
        SAMPLES.set(SAMPLES_BEFORE_VECTORS);
        current = kernels;
    }

    /** Tells of work, in complex samples at full rate. */
    public static void count(long samples) {
        if (SAMPLES.get() >= SAMPLES_BEFORE_VECTORS) {
            return;
        }
        long before = SAMPLES.getAndAdd(samples);
        if (before < SAMPLES_BEFORE_VECTORS && before + samples >= SAMPLES_BEFORE_VECTORS && mayLoadVectors()) {
            Thread thread = new Thread(Kernels::useVectorsIfFaster, "vector-kernels");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** The work that has been told of, until it is enough for the vector set. */
    public static long counted() {
        return SAMPLES.get();
    }

    /** Tells of work to come. Where that is enough, the vector set is compiled at once. */
    public static void expect(double samples) {
        if (samples >= SAMPLES_BEFORE_VECTORS) {
            count(SAMPLES_BEFORE_VECTORS);
        }
    }

    /** False where the JVM was started without {@link #FLAG} and without the module. */
    public static boolean mayLoadVectors() {
        return hasModule() || Object.class.getModule().isExported(LOADER_PACKAGE, Kernels.class.getModule());
    }

    /** The vector set, unless this JVM or this processor lacks what it needs. */
    public static Optional<Kernels> vectors() {
        try {
            if (!hasModule()) {
                Class.forName(LOADER_PACKAGE + ".Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, MODULE);
            }
            Class<?> vectors = Class.forName(Kernels.class.getPackageName() + ".Vectors");
            return Optional.ofNullable(
                    (Kernels) vectors.getDeclaredMethod("kernels").invoke(null));
        } catch (ReflectiveOperationException | LinkageError unavailable) {
            return Optional.empty();
        }
    }

    private static boolean hasModule() {
        return ModuleLayer.boot().findModule(MODULE).isPresent();
    }

    /** Waits until the vector set is compiled, and puts it in place. A benchmark calls this before it starts its clock. */
    public static void useVectorsIfFaster() {
        try {
            vectors().filter(vectors -> new Rehearsal().outruns(vectors, PLAIN)).ifPresent(Kernels::use);
        } catch (LinkageError changedApi) {
            // The module is incubating, and a later Java may lack a method. The plain set goes on.
        }
    }
}
