/** Turns a channel's output into the rows and the picture of {@code estimate}. */
@Internal
@NullMarked
package io.freqtrack.cli.estimate;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
