# Example alerts. They expect a scrape job named freqtrack that covers the JobManager and every TaskManager.
# Flink exports its counters as gauges; they still only rise until a restart, so rate() and increase() apply.
groups:
  - name: freqtrack
    rules:
      - alert: FreqtrackNotCommitting
        expr: |
          sum by (job_name) (increase(flink_jobmanager_job_numberOfCompletedCheckpoints{job="freqtrack"}[2m])) == 0
          or absent(flink_jobmanager_job_numberOfCompletedCheckpoints{job="freqtrack"})
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: No checkpoint completes, so no output is committed. Act before Kafka's transactions expire.

      # Most restores repeat a commit, which Kafka refuses harmlessly. It matters only after an outage that came
      # near the transactions' timeout of 15 minutes.
      - alert: FreqtrackOutputMayBeLost
        expr: |
          sum by (job_name) (flink_taskmanager_job_task_operator_failedCommittables{job="freqtrack"}) > 0
          and on () max_over_time((
            ALERTS{alertname="FreqtrackNotCommitting", alertstate="firing"}
            and on () ALERTS{alertname="FreqtrackNotCommitting", alertstate="firing"} offset 10m
          )[30m:1m])
        labels: {severity: critical}
        annotations:
          summary: Kafka refused a commit after a long outage, so the output of one checkpoint may be missing.

      - alert: FreqtrackRestarting
        expr: sum by (job_name) (increase(flink_jobmanager_job_numRestarts{job="freqtrack"}[15m])) > 3
        labels: {severity: warning}
        annotations:
          summary: The job keeps restarting. Flink's web UI shows the exceptions.

      # The watermark is the wall time up to which all input has been read. It is negative before the first.
      - alert: FreqtrackFallingBehind
        expr: |
          time() - min by (job_name) (
            flink_taskmanager_job_task_operator_currentInputWatermark{job="freqtrack", operator_name="track"} > 0
          ) / 1000 > 60
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: The job is over a minute behind its input. Raise the parallelism, or emit fewer estimates.

      - alert: FreqtrackNoInput
        expr: sum by (job_name) (rate(flink_taskmanager_job_task_operator_freqtrack_blocks{job="freqtrack"}[5m])) == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: No blocks arrive from any receiver.

      - alert: FreqtrackLosingSamples
        expr: |
          sum by (job_name) (rate(flink_taskmanager_job_task_operator_freqtrack_missingSamples{job="freqtrack"}[5m]))
          > 0.01 * sum by (job_name) (rate(flink_taskmanager_job_task_operator_freqtrack_samples{job="freqtrack"}[5m]))
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Over 1% of the samples are missing. The field missingSamples of the windows tells on which channels.

      - alert: FreqtrackDeadLetters
        expr: |
          sum by (job_name, reason) (
            increase(flink_taskmanager_job_task_operator_freqtrack_reason_deadLetters{job="freqtrack"}[5m])
          ) > 0
        labels: {severity: warning}
        annotations:
          summary: Records were refused as {{ $labels.reason }}. 'freqtrack tail dead-letters' shows them.
