# A job that has stopped raises no alarm of its own; these rules watch the watcher.
groups:
  - name: frtm
    rules:
      - alert: FrtmNotCheckpointing
        expr: absent(sum(increase(flink_jobmanager_job_numberOfCompletedCheckpoints{job_name="frtm_monitor"}[2m])) > 0)
        for: 1m
        annotations:
          summary: No checkpoint has completed for minutes, so no score or alarm is being committed.
      - alert: FrtmBehind
        expr: time() - min(flink_taskmanager_job_task_operator_currentInputWatermark{operator_name="score"}) / 1000 > 300
        for: 5m
        annotations:
          summary: The job is more than five minutes behind its topic.
      - alert: FrtmRejecting
        expr: sum(rate(flink_taskmanager_job_task_operator_frtm_reason_rejections[5m])) > 0.05 * sum(rate(flink_taskmanager_job_task_operator_frtm_samples[5m]))
        for: 5m
        annotations:
          summary: More than one message in twenty is rejected; the rejected topic says why.
      - alert: FrtmModelStale
        expr: max(flink_taskmanager_job_task_operator_frtm_staleModels) > 0
        annotations:
          summary: Recent batches no longer look like a model's training set; the notices topic says what has moved.
      - alert: FrtmLostMessages
        expr: sum(flink_taskmanager_job_task_operator_frtm_lostMessages) > 0
        annotations:
          summary: Kafka deleted samples before the job had read them; the rejected topic says which.
