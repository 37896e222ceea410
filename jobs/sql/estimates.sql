-- One row for each estimate in the tracks. Needs tables.sql.

SET 'sql-client.execution.result-mode' = 'tableau';

SELECT channel, estimator, streamId,
  firstSample + (n - 1) * sampleStep AS `sample`,
  startNanos + CAST(ROUND((n - 1) * stepSeconds * 1e9, 0) AS BIGINT) AS nanos,
  offsetHz,
  centerFrequencyHz + offsetHz AS frequencyHz,
  n > unsettled AS settled
FROM frequency_tracks
CROSS JOIN UNNEST(offsetsHz) WITH ORDINALITY AS estimate (offsetHz, n);
