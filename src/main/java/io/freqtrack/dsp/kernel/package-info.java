/**
 * The hot loops. Each is here in plain Java, and may have a twin on the Vector API in {@code src/main/vector}. Twins do
 * the same operations in the same order, so they give the same bits.
 */
@Internal
@NullMarked
package io.freqtrack.dsp.kernel;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
