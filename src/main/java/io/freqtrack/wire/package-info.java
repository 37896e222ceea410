/** The records' bytes: Avro's encoding, and the framing that names a schema. */
@Internal
@NullMarked
package io.freqtrack.wire;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
