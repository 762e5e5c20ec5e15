# To merge into the configuration of a Prometheus in the namespace "monitoring" that may list pods.
rule_files: [alerts.yaml]
scrape_configs:
  - job_name: gaitstream
    scrape_interval: 30s
    kubernetes_sd_configs:
      - role: pod
        namespaces:
          names: [gaitstream, gaitstream-dev]
        selectors:
          - {role: pod, label: gaitstream.org/flink=true}
    relabel_configs:
      - {source_labels: [__meta_kubernetes_pod_container_port_name], regex: metrics, action: keep}
      - {source_labels: [__meta_kubernetes_namespace], target_label: namespace}
      - {source_labels: [__meta_kubernetes_pod_name], target_label: pod}
