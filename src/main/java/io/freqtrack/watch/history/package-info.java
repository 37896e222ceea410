/** The recent past of one estimator or channel, each kind of record in bounded memory. */
@Internal
@NullMarked
package io.freqtrack.watch.history;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
