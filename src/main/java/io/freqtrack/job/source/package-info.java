/** The Kafka source, and the probe that proves it has caught up. */
@Internal
@NullMarked
package io.freqtrack.job.source;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
