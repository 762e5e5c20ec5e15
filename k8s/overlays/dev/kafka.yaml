apiVersion: kafka.strimzi.io/v1
kind: Kafka
metadata:
  name: gaitstream
spec:
  kafka:
    config:
      default.replication.factor: 1
      min.insync.replicas: 1
      offsets.topic.replication.factor: 1
      transaction.state.log.replication.factor: 1
      transaction.state.log.min.isr: 1
