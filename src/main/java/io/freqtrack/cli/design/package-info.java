/** What {@code design} prints. */
@Internal
@NullMarked
package io.freqtrack.cli.design;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
