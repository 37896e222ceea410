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
          summary: No checkpoint completes, so no output is committed. Flink's web UI shows the exceptions.

      # These two count while a task starts, before its first scrape, and begin at 0 again at its next start.
      - alert: FreqtrackOutputLost
        expr: |
          max by (job_name) (
            max_over_time(flink_taskmanager_job_task_operator_freqtrack_lostTransactions{job="freqtrack"}[1h])
          ) > 0
        labels: {severity: critical}
        annotations:
          summary: Kafka aborted output that could not be read back. The TaskManager's log says which and of what time.

      - alert: FreqtrackOutputMayBeLost
        expr: |
          max by (job_name) (
            max_over_time(flink_taskmanager_job_task_operator_freqtrack_doubtfulTransactions{job="freqtrack"}[1h])
          ) > 0
        labels: {severity: warning}
        annotations:
          summary: Kafka has forgotten the last output before a long pause. After a stop with a savepoint, none is lost.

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

      - alert: FreqtrackStateNearBudget
        expr: |
          max by (job_name) (
            flink_taskmanager_job_task_operator_freqtrack_stateBytes{job="freqtrack"}
            / (flink_taskmanager_job_task_operator_freqtrack_stateBudgetBytes{job="freqtrack"} > 0)
          ) > 0.6
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: A subtask holds over 60% of its budget for state. At 70% it refuses new channels and signals.

      - alert: FreqtrackStateBudgetReached
        expr: |
          sum by (job_name) (
            increase(flink_taskmanager_job_task_operator_freqtrack_budgetHits{job="freqtrack"}[5m])
          ) > 0
        labels: {severity: critical}
        annotations:
          summary: Channels were refused, or gave up waiting blocks. Raise stateBudget, or the TaskManagers' memory.

      - alert: FreqtrackStreamsAlternate
        expr: |
          sum by (job_name) (
            increase(flink_taskmanager_job_task_operator_freqtrack_alternations{job="freqtrack"}[5m])
          ) > 0
        labels: {severity: warning}
        annotations:
          summary: Two receivers seem to share a channel's name. 'freqtrack watch' shows which.
