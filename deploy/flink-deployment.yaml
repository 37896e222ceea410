# The job on the Flink Kubernetes Operator, 1.13 or later. Set the image and the bootstrap servers, then:
#
#   kubectl apply --filename deploy/flink-deployment.yaml
#
# See docs/deploying.md.
apiVersion: v1
kind: ConfigMap
metadata:
  name: freqtrack-job
data:
  job.yaml: |
    name: freqtrack
    kafka:
      bootstrapServers: ${BOOTSTRAP_SERVERS}
    window: 1s
    channels:
      - match: "*"
        estimators:
          - {smoother: erl, domain: unwrapped, length: 100, every: 50}
---
# Checkpoints and savepoints. With an object store, drop this claim, point the three folders below there, and name
# its plugin in the container's env, as ENABLE_BUILT_IN_PLUGINS: flink-s3-fs-presto-2.2.1.jar.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: freqtrack-state
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests:
      storage: 10Gi
---
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: freqtrack
spec:
  # Built from deploy/Dockerfile, and pushed to where the cluster can pull it.
  image: freqtrack:0.2.0
  flinkVersion: v2_2
  serviceAccount: flink
  # The operator does not watch the ConfigMap: raise this number to apply a changed job file.
  restartNonce: 1
  job:
    jarURI: local:///opt/flink/usrlib/freqtrack-job.jar
    entryClass: io.freqtrack.job.FreqtrackJob
    args: [/etc/freqtrack/job.yaml]
    parallelism: 4
    # The default, stateless, would drop every channel's state at each upgrade.
    upgradeMode: savepoint
  flinkConfiguration:
    taskmanager.numberOfTaskSlots: "2"
    # The heap state backend uses no managed memory. Remove this line for RocksDB.
    taskmanager.memory.managed.size: 0m
    # Lets the job load the Vector API, for its faster kernels.
    env.java.opts.taskmanager: --add-exports=java.base/jdk.internal.module=ALL-UNNAMED
    execution.checkpointing.interval: 1s
    execution.checkpointing.dir: file:///state/checkpoints
    execution.checkpointing.savepoint-dir: file:///state/savepoints
    high-availability.type: kubernetes
    high-availability.storageDir: file:///state/ha
    metrics.reporter.prometheus.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
    metrics.reporter.prometheus.port: "9249"
  jobManager:
    resource:
      cpu: 1
      memory: 1600m
  taskManager:
    resource:
      cpu: 2
      memory: 2048m
  podTemplate:
    spec:
      securityContext:
        fsGroup: 9999
      containers:
        - name: flink-main-container
          env:
            - name: BOOTSTRAP_SERVERS
              value: kafka:9092
          ports:
            - name: metrics
              containerPort: 9249
          volumeMounts:
            - name: job
              mountPath: /etc/freqtrack
            - name: state
              mountPath: /state
      volumes:
        - name: job
          configMap:
            name: freqtrack-job
        - name: state
          persistentVolumeClaim:
            claimName: freqtrack-state
