-- Writes each window whose RMSE is over 5 Hz to the topic frequency-alerts, as JSON. Needs tables.sql.
-- The key names the window. Where a later record replaces a partial one, the alert is replaced too,
-- or withdrawn by a record without a value.

-- Without a limit the query would remember every window for ever.
SET 'table.exec.state.ttl' = '1 h';

CREATE TEMPORARY TABLE frequency_alerts (
  channel STRING NOT NULL,
  estimator STRING NOT NULL,
  windowStart TIMESTAMP(3) NOT NULL,
  rmseHz DOUBLE,
  expectedRmseHz DOUBLE,
  snrDb DOUBLE,
  PRIMARY KEY (channel, estimator, windowStart) NOT ENFORCED
) WITH (
  'connector' = 'upsert-kafka',
  'topic' = 'frequency-alerts',
  'properties.bootstrap.servers' = 'localhost:9092',
  'key.format' = 'json',
  'value.format' = 'json'
);

INSERT INTO frequency_alerts
SELECT channel, estimator, windowStart, rmseHz, expectedRmseHz, snrDb
FROM error_windows
WHERE rmseHz > 5;
