# promtool test rules alerts-test.yaml
rule_files: [alerts.yaml]
tests:
  - name: a healthy job raises nothing
    interval: 1m
    input_series:
      - series: 'flink_jobmanager_job_numberOfCompletedCheckpoints{job_name="gaitstream"}'
        values: 0+2x60
      - series: 'flink_jobmanager_job_numRestarts{job_name="gaitstream"}'
        values: 1+0x60
      - series: 'flink_jobmanager_job_lastCheckpointFullSize{job_name="gaitstream"}'
        values: 1e9+0x60
      - series: 'flink_taskmanager_job_task_operator_gaitstream_result_delay_ms{job_name="gaitstream"}'
        values: 4000+0x60
      - series: 'flink_taskmanager_job_task_operator_gaitstream_samples{job_name="gaitstream"}'
        values: 0+42000x60
      - series: 'flink_taskmanager_job_task_operator_gaitstream_active_subjects{job_name="gaitstream"}'
        values: 1+0x60
      - series: 'flink_taskmanager_job_task_operator_gaitstream_reason_rejects{job_name="gaitstream", reason="late"}'
        values: 0+1x60
      - series: 'flink_taskmanager_job_task_operator_gaitstream_waiting_bytes{job_name="gaitstream"}'
        values: 1e6+0x60
    promql_expr_test:
      - expr: count(ALERTS{alertstate="firing"}) or vector(0)
        eval_time: 1h
        exp_samples:
          - value: 0
  - name: a sick job raises every alert but GaitstreamDown
    interval: 1m
    input_series:
      - series: 'flink_jobmanager_job_numberOfCompletedCheckpoints{job_name="gaitstream"}'
        values: 9+0x60
      - series: 'flink_jobmanager_job_numRestarts{job_name="gaitstream"}'
        values: 0+1x60
      - series: 'flink_jobmanager_job_lastCheckpointFullSize{job_name="gaitstream"}'
        values: 3e10+0x60
      - series: 'flink_taskmanager_job_task_operator_gaitstream_result_delay_ms{job_name="gaitstream"}'
        values: 400000+0x60
      - series: 'flink_taskmanager_job_task_operator_gaitstream_samples{job_name="gaitstream"}'
        values: 42000+0x60
      - series: 'flink_taskmanager_job_task_operator_gaitstream_active_subjects{job_name="gaitstream"}'
        values: 1+0x60
      - series: 'flink_taskmanager_job_task_operator_gaitstream_reason_rejects{job_name="gaitstream", reason="late"}'
        values: 0+50x60
      - series: 'flink_taskmanager_job_task_operator_gaitstream_waiting_bytes{job_name="gaitstream"}'
        values: 3e9+0x60
    promql_expr_test:
      - expr: count(ALERTS{alertstate="firing"}) or vector(0)
        eval_time: 1h
        exp_samples:
          - value: 7
  - name: a missing job raises GaitstreamDown
    interval: 1m
    input_series: []
    promql_expr_test:
      - expr: count(ALERTS{alertstate="firing"}) or vector(0)
        eval_time: 1h
        exp_samples:
          - value: 1
