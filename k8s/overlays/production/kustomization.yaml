apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: gaitstream
resources:
  - namespace.yaml
  - ../../base
patches:
  - path: flink.yaml
  - path: kafka.yaml
# Put your own registry in place of registry.example.org.
images:
  - {name: gaitstream-cli, newName: registry.example.org/gaitstream-cli}
