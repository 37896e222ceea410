/** CSV and JSON lines for standard output. */
@Internal
@NullMarked
package io.freqtrack.cli.format;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
