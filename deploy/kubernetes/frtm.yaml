# For the Flink Kubernetes Operator, 1.15 or later. It expects:
#   - the image of deploy/Dockerfile in a registry that the cluster can pull from;
#   - a ReadWriteMany volume claim "frtm", writable by user 9999, with the models in models/;
#   - a secret "frtm-kafka" with the key client.properties (empty for a broker without a login).
# To upgrade, put the new models in a new folder, change --model in both places, and apply this
# file again. The operator stops the job with a savepoint and resumes it. Leave the folder as it is
# while the job runs: a new JobManager reads it again.
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: frtm
spec:
  image: frtm:0.1.0
  flinkVersion: v2_2
  serviceAccount: flink
  flinkConfiguration:
    taskmanager.numberOfTaskSlots: "2"
    taskmanager.memory.managed.fraction: "0.05"
    state.backend.type: hashmap
    execution.checkpointing.dir: file:///var/lib/frtm/checkpoints
    execution.checkpointing.savepoint-dir: file:///var/lib/frtm/savepoints
    high-availability.type: kubernetes
    high-availability.storageDir: file:///var/lib/frtm/ha
    kubernetes.operator.deployment.rollback.enabled: "true"
    metrics.reporter.prom.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
    metrics.reporter.prom.port: "9249"
  jobManager:
    resource:
      memory: 2048m
      cpu: 1
    podTemplate:
      spec:
        # The operator cannot roll back a job that has failed for good, but it can roll back a
        # JobManager that never started. So a bad model or option is refused here.
        initContainers:
          - name: check
            image: frtm:0.1.0
            command: [java, -cp, "/opt/flink/lib/*:/opt/frtm/frtm-job.jar", io.frtm.job.MonitorJob]
            args:
              - --dry-run
              - --kafka=kafka:9092
              - --kafka-properties=/etc/frtm/client.properties
              - --model=/var/lib/frtm/models/1
            volumeMounts:
              - name: data
                mountPath: /var/lib/frtm
              - name: kafka
                mountPath: /etc/frtm
                readOnly: true
  taskManager:
    resource:
      memory: 4096m
      cpu: 2
  podTemplate:
    spec:
      securityContext:
        fsGroup: 9999
      containers:
        - name: flink-main-container
          ports:
            - name: metrics
              containerPort: 9249
          volumeMounts:
            - name: data
              mountPath: /var/lib/frtm
            - name: kafka
              mountPath: /etc/frtm
              readOnly: true
      volumes:
        - name: data
          persistentVolumeClaim:
            claimName: frtm
        - name: kafka
          secret:
            secretName: frtm-kafka
  job:
    jarURI: local:///opt/frtm/frtm-job.jar
    entryClass: io.frtm.job.MonitorJob
    args:
      - --kafka=kafka:9092
      - --kafka-properties=/etc/frtm/client.properties
      - --model=/var/lib/frtm/models/1
    parallelism: 2
    upgradeMode: savepoint
    state: running
