apiVersion: v1
kind: ServiceAccount
metadata:
  name: gaitstream-flink
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: gaitstream-flink
rules:
  # The JobManager starts the TaskManagers, and keeps its leadership and checkpoint pointers in ConfigMaps.
  - apiGroups: [""]
    resources: [pods, configmaps]
    verbs: [get, list, watch, create, update, patch, delete]
  # Its own Deployment owns those pods.
  - apiGroups: [apps]
    resources: [deployments, deployments/finalizers]
    resourceNames: [gaitstream-job, gaitstream-backfill]
    verbs: [get, update, delete]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: gaitstream-flink
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: Role
  name: gaitstream-flink
subjects:
  - kind: ServiceAccount
    name: gaitstream-flink
