/** Writes rows and records in the formats that other programs read. */
@Internal
@NullMarked
package io.freqtrack.cli.format;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
