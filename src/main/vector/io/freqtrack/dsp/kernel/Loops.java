package io.freqtrack.dsp.kernel;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;

/**
 * Has HotSpot compile each vector loop by itself. Inlined into a caller, a loop can use up the budget for inlining, and then
 * puts every vector on the heap and runs ten times slower. A handle in an instance's field is never inlined. For the same
 * reason a loop is small, and calls no helper of ours.
 */
final class Loops {
    private Loops() {}

    /** The static method of this name in the class that looks it up. */
    static MethodHandle find(MethodHandles.Lookup lookup, String name) {
        for (Method method : lookup.lookupClass().getDeclaredMethods()) {
            if (method.getName().equals(name)) {
                try {
                    return lookup.unreflect(method);
                } catch (IllegalAccessException e) {
                    throw new LinkageError(name, e);
                }
            }
        }
        throw new NoSuchMethodError(name);
    }

    /** No loop throws a checked exception, though a handle must be asked to. */
    static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return (RuntimeException) thrown;
    }
}
