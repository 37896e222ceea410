-- The job's topics as Flink SQL tables. Set your bootstrap servers here, then, as docs/consuming.md sets up:
--
--   python3 examples/query.py --library sql-jars jobs/sql/tables.sql jobs/sql/worst-channels.sql
--
-- The avro format takes each table as the writer's schema, so keep every column, in this order and
-- with its NOT NULL. avro/*.avsc documents the fields. Timestamps are in UTC.

CREATE TEMPORARY TABLE iq_blocks (
  channel STRING NOT NULL,
  streamId BIGINT NOT NULL,
  firstSample BIGINT NOT NULL,
  timestampNanos BIGINT NOT NULL,
  sampleRateHz DOUBLE NOT NULL,
  centerFrequencyHz DOUBLE NOT NULL,
  format STRING NOT NULL,
  samples BYTES NOT NULL,
  referenceHz ARRAY<DOUBLE NOT NULL>,
  `last` BOOLEAN NOT NULL
) WITH (
  'connector' = 'kafka',
  'topic' = 'iq-blocks',
  'properties.bootstrap.servers' = 'localhost:9092',
  'properties.isolation.level' = 'read_committed',
  'scan.startup.mode' = 'earliest-offset',
  'format' = 'avro'
);

CREATE TEMPORARY TABLE frequency_tracks (
  channel STRING NOT NULL,
  estimator STRING NOT NULL,
  streamId BIGINT NOT NULL,
  firstSample DOUBLE NOT NULL,
  sampleStep BIGINT NOT NULL,
  startNanos BIGINT NOT NULL,
  stepSeconds DOUBLE NOT NULL,
  centerFrequencyHz DOUBLE NOT NULL,
  offsetsHz ARRAY<DOUBLE NOT NULL> NOT NULL,
  unsettled INT NOT NULL,
  startsAfter STRING,
  missingSamples BIGINT NOT NULL
) WITH (
  'connector' = 'kafka',
  'topic' = 'frequency-tracks',
  'properties.bootstrap.servers' = 'localhost:9092',
  'properties.isolation.level' = 'read_committed',
  'scan.startup.mode' = 'earliest-offset',
  'format' = 'avro'
);

CREATE TEMPORARY TABLE frequency_errors (
  channel STRING NOT NULL,
  estimator STRING NOT NULL,
  windowStart TIMESTAMP(3) NOT NULL,
  windowEnd TIMESTAMP(3) NOT NULL,
  `count` BIGINT NOT NULL,
  meanHz DOUBLE NOT NULL,
  stdDevHz DOUBLE NOT NULL,
  minHz DOUBLE NOT NULL,
  maxHz DOUBLE NOT NULL,
  reference STRING NOT NULL,
  rmseHz DOUBLE,
  biasHz DOUBLE,
  snrDb DOUBLE,
  expectedRmseHz DOUBLE,
  missingSamples BIGINT NOT NULL,
  `partial` BOOLEAN NOT NULL,
  kafkaOffset BIGINT METADATA FROM 'offset' VIRTUAL
) WITH (
  'connector' = 'kafka',
  'topic' = 'frequency-errors',
  'properties.bootstrap.servers' = 'localhost:9092',
  'properties.isolation.level' = 'read_committed',
  'scan.startup.mode' = 'earliest-offset',
  'format' = 'avro'
);

CREATE TEMPORARY TABLE dead_letters (
  topic STRING NOT NULL,
  `partition` INT NOT NULL,
  `offset` BIGINT NOT NULL,
  channel STRING,
  reason STRING NOT NULL,
  message STRING NOT NULL,
  head BYTES NOT NULL
) WITH (
  'connector' = 'kafka',
  'topic' = 'iq-dead-letters',
  'properties.bootstrap.servers' = 'localhost:9092',
  'properties.isolation.level' = 'read_committed',
  'scan.startup.mode' = 'earliest-offset',
  'format' = 'avro'
);

-- These two topics exist only where a rule writes to them. A table touches its topic only when it is queried.
CREATE TEMPORARY TABLE frequency_readings (
  channel STRING NOT NULL,
  estimator STRING NOT NULL,
  windowStart TIMESTAMP(3) NOT NULL,
  windowEnd TIMESTAMP(3) NOT NULL,
  `signal` STRING,
  streamId BIGINT NOT NULL,
  centerFrequencyHz DOUBLE NOT NULL,
  nominalHz DOUBLE,
  bandwidthHz DOUBLE NOT NULL,
  coverage DOUBLE NOT NULL,
  blindRmseHz DOUBLE,
  counterHz DOUBLE,
  counterOffsetHz DOUBLE,
  fitHz DOUBLE,
  fitOffsetHz DOUBLE,
  fitErrorHz DOUBLE,
  driftHzPerSecond DOUBLE,
  driftErrorHzPerSecond DOUBLE,
  levelDb DOUBLE,
  cn0DbHz DOUBLE
) WITH (
  'connector' = 'kafka',
  'topic' = 'frequency-readings',
  'properties.bootstrap.servers' = 'localhost:9092',
  'properties.isolation.level' = 'read_committed',
  'scan.startup.mode' = 'earliest-offset',
  'format' = 'avro'
);

CREATE TEMPORARY TABLE frequency_spectra (
  channel STRING NOT NULL,
  streamId BIGINT NOT NULL,
  startNanos BIGINT NOT NULL,
  endNanos BIGINT NOT NULL,
  centerFrequencyHz DOUBLE NOT NULL,
  lowestHz DOUBLE NOT NULL,
  stepHz DOUBLE NOT NULL,
  resolutionHz DOUBLE NOT NULL,
  levelsTenthDb ARRAY<INT NOT NULL> NOT NULL
) WITH (
  'connector' = 'kafka',
  'topic' = 'frequency-spectra',
  'properties.bootstrap.servers' = 'localhost:9092',
  'properties.isolation.level' = 'read_committed',
  'scan.startup.mode' = 'earliest-offset',
  'format' = 'avro'
);

-- Each estimate counted once: all final windows, and the partial ones that no later record has replaced.
-- Query this view. Two final records share a windowStart where a stream ended or restarted within the window.
CREATE TEMPORARY VIEW error_windows AS
SELECT * FROM frequency_errors WHERE NOT `partial`
UNION ALL
SELECT channel, estimator, windowStart, windowEnd, `count`, meanHz, stdDevHz, minHz, maxHz, reference,
  rmseHz, biasHz, snrDb, expectedRmseHz, missingSamples, `partial`, kafkaOffset
FROM (
  SELECT *, ROW_NUMBER() OVER (PARTITION BY channel, estimator, windowStart ORDER BY kafkaOffset DESC) AS age
  FROM frequency_errors
)
WHERE age = 1 AND `partial`;

-- Each signal's window once, under its input. Only blindRmseHz differs between a signal's estimators, so it is left out.
CREATE TEMPORARY VIEW signal_readings AS
SELECT DISTINCT
  IF(`signal` IS NULL, channel, REGEXP_REPLACE(channel, '/[^/]*\z', '')) AS `input`,
  `signal`, channel, windowStart, windowEnd, streamId, centerFrequencyHz, nominalHz, bandwidthHz, coverage,
  counterHz, counterOffsetHz, fitHz, fitOffsetHz, fitErrorHz, driftHzPerSecond, driftErrorHzPerSecond, levelDb, cn0DbHz
FROM frequency_readings;
