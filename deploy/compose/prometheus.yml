global:
  scrape_interval: 10s
rule_files:
  - alerts.yml
scrape_configs:
  - job_name: flink
    static_configs:
      - targets: [jobmanager:9249, taskmanager:9249]
