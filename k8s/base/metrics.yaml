# Lists every Flink pod in DNS, so that Prometheus finds them without access to Kubernetes' API.
apiVersion: v1
kind: Service
metadata:
  name: gaitstream-metrics
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: {gaitstream.org/flink: "true"}
  ports:
    - {name: metrics, port: 9249}
