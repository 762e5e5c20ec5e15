apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: gaitstream-data
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests: {storage: 10Gi}
