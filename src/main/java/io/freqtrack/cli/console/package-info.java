/** A command's standard streams, progress, logs, failures and stop signal. */
@Internal
@NullMarked
package io.freqtrack.cli.console;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
