# For a cluster of one node: one broker, and a volume in place of object storage.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: gaitstream-dev
resources:
  - namespace.yaml
  - volume.yaml
  - ../../base
patches:
  - path: flink.yaml
  - path: kafka.yaml
  - target: {kind: KafkaNodePool}
    patch: |
      - {op: replace, path: /spec/replicas, value: 1}
      - {op: replace, path: /spec/storage/size, value: 10Gi}
      - {op: replace, path: /spec/resources, value: {requests: {cpu: 250m, memory: 1Gi}, limits: {memory: 1Gi}}}
  - target: {kind: KafkaTopic}
    patch: |
      - {op: replace, path: /spec/partitions, value: 2}
  - target: {kind: FlinkDeployment}
    patch: |
      - {op: replace, path: /spec/jobManager/resource, value: {cpu: 0.5, memory: 1024m}}
      - {op: replace, path: /spec/taskManager/resource, value: {cpu: 1, memory: 2048m}}
      - {op: add, path: /spec/podTemplate/spec/containers/0/volumeMounts/-, value: {name: data, mountPath: /data}}
      - op: add
        path: /spec/podTemplate/spec/volumes/-
        value: {name: data, persistentVolumeClaim: {claimName: gaitstream-data}}
