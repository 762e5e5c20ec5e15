# Flink's ports ask for no password, so only these may reach them. Strimzi writes Kafka's policy.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: gaitstream-flink
spec:
  podSelector:
    matchLabels: {gaitstream.org/flink: "true"}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {gaitstream.org/flink: "true"}
    - from:
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: flink-operator}
      ports:
        - port: 8081
    - from:
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: monitoring}
      ports:
        - port: 9249
