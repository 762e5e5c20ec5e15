apiVersion: v1
kind: Namespace
metadata:
  name: gaitstream
  labels: {pod-security.kubernetes.io/enforce: baseline}
