# promtool test rules src/test/prometheus/alerts.test.yaml
rule_files:
  - ../../../deploy/prometheus/alerts.yaml

tests:
  - name: a healthy job raises nothing, also after one restart
    interval: 1m
    input_series:
      - series: flink_jobmanager_job_numberOfCompletedCheckpoints{job="freqtrack", job_name="rx"}
        values: 0+60x20
      - series: flink_jobmanager_job_numRestarts{job="freqtrack", job_name="rx"}
        values: 0x10 1x9
      - series: flink_taskmanager_job_task_operator_freqtrack_lostTransactions{job="freqtrack", job_name="rx"}
        values: 0x20
      - series: flink_taskmanager_job_task_operator_freqtrack_doubtfulTransactions{job="freqtrack", job_name="rx"}
        values: 0x20
      - series: flink_taskmanager_job_task_operator_freqtrack_stateBytes{job="freqtrack", job_name="rx"}
        values: 500x20
      - series: flink_taskmanager_job_task_operator_freqtrack_stateBudgetBytes{job="freqtrack", job_name="rx"}
        values: 1000x10 0x9
      - series: flink_taskmanager_job_task_operator_freqtrack_budgetHits{job="freqtrack", job_name="rx"}
        values: 0x20
      - series: flink_taskmanager_job_task_operator_freqtrack_alternations{job="freqtrack", job_name="rx"}
        values: 0x20
      - series: flink_taskmanager_job_task_operator_currentInputWatermark{job="freqtrack", job_name="rx", operator_name="track"}
        values: -9223372036854775808x9 599000+60000x10
      - series: flink_taskmanager_job_task_operator_freqtrack_blocks{job="freqtrack", job_name="rx"}
        values: 0+600x10 0+600x9
      - series: flink_taskmanager_job_task_operator_freqtrack_samples{job="freqtrack", job_name="rx"}
        values: 0+600000x10 0+600000x9
      - series: flink_taskmanager_job_task_operator_freqtrack_missingSamples{job="freqtrack", job_name="rx"}
        values: 0+3000x10 0+3000x9
      - series: flink_taskmanager_job_task_operator_freqtrack_reason_deadLetters{job="freqtrack", job_name="rx", reason="replayed"}
        values: 0x20
    promql_expr_test:
      - {expr: "count_over_time(ALERTS{alertstate='firing'}[20m])", eval_time: 20m, exp_samples: []}

  - name: a job in every kind of trouble raises every alert
    interval: 1m
    input_series:
      - series: flink_jobmanager_job_numberOfCompletedCheckpoints{job="freqtrack", job_name="rx"}
        values: 60x20
      - series: flink_jobmanager_job_numRestarts{job="freqtrack", job_name="rx"}
        values: 0+1x20
      - series: flink_taskmanager_job_task_operator_freqtrack_lostTransactions{job="freqtrack", job_name="rx"}
        values: 0x4 1x2 0x12
      - series: flink_taskmanager_job_task_operator_freqtrack_doubtfulTransactions{job="freqtrack", job_name="rx"}
        values: 1x20
      - series: flink_taskmanager_job_task_operator_freqtrack_stateBytes{job="freqtrack", job_name="rx"}
        values: 700x20
      - series: flink_taskmanager_job_task_operator_freqtrack_stateBudgetBytes{job="freqtrack", job_name="rx"}
        values: 1000x20
      - series: flink_taskmanager_job_task_operator_freqtrack_budgetHits{job="freqtrack", job_name="rx"}
        values: 0+1x20
      - series: flink_taskmanager_job_task_operator_freqtrack_alternations{job="freqtrack", job_name="rx"}
        values: 0+1x20
      - series: flink_taskmanager_job_task_operator_currentInputWatermark{job="freqtrack", job_name="rx", operator_name="track"}
        values: 1000+30000x20
      - series: flink_taskmanager_job_task_operator_freqtrack_blocks{job="freqtrack", job_name="rx"}
        values: 600x20
      - series: flink_taskmanager_job_task_operator_freqtrack_samples{job="freqtrack", job_name="rx"}
        values: 0+600000x20
      - series: flink_taskmanager_job_task_operator_freqtrack_missingSamples{job="freqtrack", job_name="rx"}
        values: 0+12000x20
      - series: flink_taskmanager_job_task_operator_freqtrack_reason_deadLetters{job="freqtrack", job_name="rx", reason="replayed"}
        values: 0+1x20
    promql_expr_test:
      - expr: sum by (alertname) (ALERTS{alertstate="firing", job_name="rx"})
        eval_time: 20m
        exp_samples:
          - {labels: '{alertname="FreqtrackNotCommitting"}', value: 1}
          - {labels: '{alertname="FreqtrackOutputMayBeLost"}', value: 1}
          - {labels: '{alertname="FreqtrackRestarting"}', value: 1}
          - {labels: '{alertname="FreqtrackFallingBehind"}', value: 1}
          - {labels: '{alertname="FreqtrackNoInput"}', value: 1}
          - {labels: '{alertname="FreqtrackLosingSamples"}', value: 1}
          - {labels: '{alertname="FreqtrackDeadLetters"}', value: 1}
          - {labels: '{alertname="FreqtrackOutputLost"}', value: 1}
          - {labels: '{alertname="FreqtrackStateNearBudget"}', value: 1}
          - {labels: '{alertname="FreqtrackStateBudgetReached"}', value: 1}
          - {labels: '{alertname="FreqtrackStreamsAlternate"}', value: 1}

  - name: a job that is gone is not committing
    interval: 1m
    input_series:
      - series: flink_jobmanager_job_numberOfCompletedCheckpoints{job="freqtrack", job_name="rx"}
        values: 0+60x5 stale
    promql_expr_test:
      - expr: sum by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 8m
        exp_samples:
          - {labels: '{alertname="FreqtrackNotCommitting"}', value: 1}
