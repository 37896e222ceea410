-- The signals that are on the air, each with its latest frequency, drift and strength. Needs tables.sql, and readings.
-- A signal is on the air if its last frequency is at most 5 s older than its input's last reading, so that a recording
-- of last year counts as a live one does. An input that has fallen wholly silent keeps its last signals: see windowEnd.

SET 'sql-client.execution.result-mode' = 'tableau';

WITH latest AS (
  SELECT * FROM (
    SELECT *, ROW_NUMBER() OVER (PARTITION BY channel ORDER BY windowEnd DESC) AS age
    FROM signal_readings
    WHERE fitHz IS NOT NULL
  )
  WHERE age = 1
), inputs AS (
  SELECT `input`, MAX(windowEnd) AS presentTime FROM signal_readings GROUP BY `input`
)
SELECT latest.`input`, `signal`, windowEnd, fitHz, driftHzPerSecond, levelDb, cn0DbHz
FROM latest JOIN inputs ON latest.`input` = inputs.`input`
WHERE windowEnd >= presentTime - INTERVAL '5' SECOND;
