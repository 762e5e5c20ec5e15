apiVersion: v1
kind: Namespace
metadata:
  name: gaitstream-dev
  labels: {pod-security.kubernetes.io/enforce: baseline}
