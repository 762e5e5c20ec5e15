apiVersion: kafka.strimzi.io/v1
kind: Kafka
metadata:
  name: gaitstream
spec:
  kafka:
    # Keeps a partition's replicas in different zones.
    rack:
      topologyKey: topology.kubernetes.io/zone
