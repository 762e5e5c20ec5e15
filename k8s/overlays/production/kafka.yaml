apiVersion: kafka.strimzi.io/v1
kind: Kafka
metadata:
  name: gaitstream
spec:
  kafka:
    # Keeps a partition's replicas in different zones, over which the pools below are spread.
    rack:
      topologyKey: topology.kubernetes.io/zone
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaNodePool
metadata:
  name: controllers
spec:
  template:
    pod:
      topologySpreadConstraints:
        - topologyKey: topology.kubernetes.io/zone
          maxSkew: 1
          whenUnsatisfiable: DoNotSchedule
          labelSelector:
            matchLabels: {strimzi.io/cluster: gaitstream, strimzi.io/pool-name: controllers}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaNodePool
metadata:
  name: brokers
spec:
  # A week of 1,000 subjects with seven sensors, 12 hours a day: see docs/performance.md.
  replicas: 6
  storage:
    size: 10Ti
  template:
    pod:
      topologySpreadConstraints:
        - topologyKey: topology.kubernetes.io/zone
          maxSkew: 1
          whenUnsatisfiable: DoNotSchedule
          labelSelector:
            matchLabels: {strimzi.io/cluster: gaitstream, strimzi.io/pool-name: brokers}
