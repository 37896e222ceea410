-- The ten channels and estimators with the highest RMSE. Needs tables.sql.
-- Windows differ in their counts, so the squares are weighted: the result is the RMSE of all estimates.

SET 'sql-client.execution.result-mode' = 'tableau';

SELECT channel, estimator,
  SQRT(SUM(`count` * rmseHz * rmseHz) / SUM(`count`)) AS rmseHz,
  SUM(`count`) AS estimates
FROM error_windows
WHERE rmseHz IS NOT NULL
GROUP BY channel, estimator
ORDER BY rmseHz DESC
LIMIT 10;
