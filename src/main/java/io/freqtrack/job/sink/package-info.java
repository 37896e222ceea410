/** The Kafka sink, which commits all kinds of output together. */
@Internal
@NullMarked
package io.freqtrack.job.sink;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
