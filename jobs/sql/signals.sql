-- Each input's signals, with their estimators' mean frequency and RMSE. Needs tables.sql, and no readings.
-- A window's channel is INPUT/NAME for a named or found signal. An input whose own name has a slash looks the same;
-- the view signal_readings tells the two apart.

SET 'sql-client.execution.result-mode' = 'tableau';

SELECT
  REGEXP_REPLACE(channel, '/[^/]*\z', '') AS `input`,
  REGEXP_EXTRACT(channel, '/([^/]*)\z', 1) AS `signal`,
  estimator,
  MIN(windowStart) AS firstHeard,
  MAX(windowEnd) AS lastHeard,
  SUM(`count` * meanHz) / SUM(`count`) AS meanHz,
  SQRT(SUM(`count` * rmseHz * rmseHz) / SUM(`count`) FILTER (WHERE rmseHz IS NOT NULL)) AS rmseHz
FROM error_windows
GROUP BY channel, estimator;
