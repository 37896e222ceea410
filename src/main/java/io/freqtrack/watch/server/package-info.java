/** Serves the page and its JSON over HTTP. */
@Internal
@NullMarked
package io.freqtrack.watch.server;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
