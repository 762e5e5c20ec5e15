# Reprocesses the archive into files, so it has no access to Kafka. An overlay gives its arguments.
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: gaitstream-backfill
spec:
  job:
    state: suspended
    upgradeMode: stateless
    parallelism: 2
