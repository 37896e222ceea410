/** Picks the records that {@code tail} is asked for, and prints them. */
@Internal
@NullMarked
package io.freqtrack.cli.tail;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
