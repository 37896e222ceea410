/** Types and serializers for records between operators. */
@Internal
@NullMarked
package io.freqtrack.job.shuffle;

import io.freqtrack.Internal;
import org.jspecify.annotations.NullMarked;
