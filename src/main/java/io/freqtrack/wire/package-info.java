/** Avro records on Kafka. */
@Internal
@NullMarked
package io.freqtrack.wire;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
