/**
 * Frequency estimators on plain arrays, after H. L. Kennedy, "Digital Filters for Instantaneous Frequency Estimation",
 * arXiv 2307.00452. Start with {@link io.freqtrack.dsp.Estimator}.
 *
 * <p>This package is supported API, apart from what is marked {@link io.freqtrack.Internal}.
 */
@NullMarked
package io.freqtrack.dsp;

import org.jspecify.annotations.NullMarked;
