# TLS and SCRAM, from the Secrets that Strimzi makes.
- op: add
  path: /spec/podTemplate/metadata/labels/gaitstream.org~1kafka-client
  value: "true"
- op: add
  path: /spec/podTemplate/spec/containers/0/env
  value:
    - {name: GAITSTREAM_BOOTSTRAP_SERVERS, value: "gaitstream-kafka-bootstrap:9093"}
    - {name: GAITSTREAM_DEPLOYMENT, value: gaitstream-live}
    # 12 h. An outage longer than this loses the results that were checkpointed but not yet committed.
    - {name: GAITSTREAM_KAFKA_TRANSACTION_TIMEOUT_MS, value: "43200000"}
    - {name: GAITSTREAM_KAFKA_SECURITY_PROTOCOL, value: SASL_SSL}
    - {name: GAITSTREAM_KAFKA_SASL_MECHANISM, value: SCRAM-SHA-512}
    - {name: GAITSTREAM_KAFKA_SSL_TRUSTSTORE_TYPE, value: PEM}
    - {name: GAITSTREAM_KAFKA_SSL_TRUSTSTORE_LOCATION, value: /etc/kafka-ca/ca.crt}
    - name: GAITSTREAM_KAFKA_SASL_JAAS_CONFIG
      valueFrom:
        secretKeyRef: {name: gaitstream-job, key: sasl.jaas.config}
- op: add
  path: /spec/podTemplate/spec/containers/0/volumeMounts/-
  value: {name: kafka-ca, mountPath: /etc/kafka-ca, readOnly: true}
- op: add
  path: /spec/podTemplate/spec/volumes/-
  value:
    name: kafka-ca
    secret: {secretName: gaitstream-cluster-ca-cert}
