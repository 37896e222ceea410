-- Each channel's drift in each minute: the slope of a least-squares line through its windows' means.
-- Needs tables.sql, and windows shorter than a minute.

SET 'sql-client.execution.result-mode' = 'tableau';

SELECT channel, estimator, minuteStart,
  AVG(meanHz) AS meanHz,
  60 * (AVG(t * meanHz) - AVG(t) * AVG(meanHz)) / (AVG(t * t) - AVG(t) * AVG(t)) AS driftHzPerMinute
FROM (
  SELECT channel, estimator, meanHz,
    FLOOR(windowStart TO MINUTE) AS minuteStart,
    CAST(DATE_FORMAT(windowStart, 'ss.SSS') AS DOUBLE) AS t
  FROM error_windows
)
GROUP BY channel, estimator, minuteStart
HAVING COUNT(*) > 1;
