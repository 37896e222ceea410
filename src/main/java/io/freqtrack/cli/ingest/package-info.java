/** Carries blocks from a receiver that cannot wait to a Kafka that may be away. */
@Internal
@NullMarked
package io.freqtrack.cli.ingest;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
