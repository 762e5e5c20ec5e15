# To merge into the configuration of a Prometheus in the namespace "monitoring".
rule_files: [alerts.yaml]
scrape_configs:
  - job_name: gaitstream
    scrape_interval: 30s
    dns_sd_configs:
      - type: A
        port: 9249
        names:
          - gaitstream-metrics.gaitstream.svc.cluster.local
          - gaitstream-metrics.gaitstream-dev.svc.cluster.local
    relabel_configs:
      - source_labels: [__meta_dns_name]
        regex: '[^.]+\.([^.]+)\..*'
        target_label: namespace
