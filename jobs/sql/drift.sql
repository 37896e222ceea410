-- Each channel's drift in each minute: the slope of a least-squares line through its windows' means.
-- Needs tables.sql, and windows shorter than a minute.
-- The sums are decimal, because in doubles a millihertz would cancel out beside gigahertz.

SET 'sql-client.execution.result-mode' = 'tableau';

SELECT channel, estimator, minuteStart,
  CAST(AVG(hz) AS DOUBLE) AS meanHz,
  60 * CAST(COUNT(*) * SUM(t * hz) - SUM(t) * SUM(hz) AS DOUBLE)
     / CAST(COUNT(*) * SUM(t * t) - SUM(t) * SUM(t) AS DOUBLE) AS driftHzPerMinute
FROM (
  SELECT channel, estimator,
    FLOOR(windowStart TO MINUTE) AS minuteStart,
    CAST(DATE_FORMAT(windowStart, 'ss.SSS') AS DECIMAL(5, 3)) AS t,
    CAST(meanHz AS DECIMAL(27, 9)) AS hz
  FROM error_windows
)
GROUP BY channel, estimator, minuteStart
HAVING MAX(t) > MIN(t);
