apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - kafka.yaml
  - topics.yaml
  - users.yaml
  - rbac.yaml
  - job.yaml
  - backfill.yaml
  - viewer.yaml
  - metrics.yaml
  - network-policy.yaml
patches:
  - path: flink-common.yaml
    target: {kind: FlinkDeployment}
  - path: kafka-access.yaml
    target: {kind: FlinkDeployment, name: gaitstream-job}
