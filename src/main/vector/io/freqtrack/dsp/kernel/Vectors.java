package io.freqtrack.dsp.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/**
 * The vector kernels' widths. HotSpot compiles the Vector API well only where a species is a constant.
 */
final class Vectors {
    /** For tests, which must run each width on any processor. */
    private static final Integer FORCED_BITS = Integer.getInteger("freqtrack.vectorBits");

    private static final int BITS =
            FORCED_BITS != null ? FORCED_BITS : Math.min(512, DoubleVector.SPECIES_PREFERRED.vectorBitSize());

    static final VectorSpecies<Double> DOUBLES = species(double.class, 1);

    /** For sums, whose lanes are fixed. */
    static final VectorSpecies<Double> SUMS =
            VectorSpecies.of(double.class, VectorShape.forBitSize(Math.min(BITS, Kernels.LANES * Double.SIZE)));

    private Vectors() {}

    /** {@link Kernels} calls this by its name. Null where the API would be emulated: without the optimising compiler, or AVX2 on x86. */
    static @Nullable Kernels kernels() {
        String options = System.getProperty("java.vm.info", "");
        boolean narrowX86 = BITS < 256 && System.getProperty("os.arch", "").matches("amd64|x86.*");
        boolean emulated = narrowX86 || options.contains("emulated-client") || options.contains("interpreted");
        if (emulated && FORCED_BITS == null) {
            return null;
        }
        return new Kernels(
                new VectorSampleKernels(), new VectorAngleKernels(), new VectorMixKernels(), new VectorSumKernels());
    }

    /** The species that has the full width over {@code narrowing}. */
    static <E> VectorSpecies<E> species(Class<E> element, int narrowing) {
        return VectorSpecies.of(element, VectorShape.forBitSize(Math.max(Long.SIZE, BITS / narrowing)));
    }
}
