-- Each signal's drift in each minute: the slope of a least-squares line through its readings' frequencies.
-- Needs tables.sql, and readings of windows shorter than a minute.
-- It is far surer than the mean of driftHzPerSecond, which sees one window at a time. Windows that the signal filled
-- only in part are left out. The offsets keep the digits that an absolute frequency lacks.

SET 'sql-client.execution.result-mode' = 'tableau';

SELECT `input`, `signal`, minuteStart,
  COUNT(*) AS readings,
  centerFrequencyHz + AVG(hz) AS meanHz,
  (COUNT(*) * SUM(t * hz) - SUM(t) * SUM(hz)) / (COUNT(*) * SUM(t * t) - SUM(t) * SUM(t)) AS driftHzPerSecond
FROM (
  SELECT `input`, `signal`, centerFrequencyHz,
    FLOOR(windowStart TO MINUTE) AS minuteStart,
    CAST(DATE_FORMAT(windowStart, 'ss.SSS') AS DOUBLE) AS t,
    fitOffsetHz AS hz
  FROM signal_readings
  WHERE fitOffsetHz IS NOT NULL AND coverage > 0.9
)
GROUP BY `input`, `signal`, centerFrequencyHz, minuteStart
HAVING MAX(t) > MIN(t);
