# Not run: no cluster was at hand. See docs/clusters.md.
#
# Set the image, the arguments and the resources. The claim jdmnull-data must
# exist, be ReadWriteMany, and hold the graph.
apiVersion: batch/v1
kind: Job
metadata:
  name: jdmnull-shards
spec:
  completionMode: Indexed
  completions: 4
  parallelism: 4
  backoffLimit: 8
  template:
    spec:
      restartPolicy: Never
      securityContext:
        fsGroup: 65532
      containers:
        - name: jdmnull
          image: registry.example/jdmnull:1.0.0
          args: [compare, /data/graph.txt, --seed, "1", --samples, "1000", --shard, auto, --resume, --out, /data/nulls]
          env:
            - name: JDMNULL_SHARDS # must equal completions
              value: "4"
          resources:
            limits: {cpu: "2", memory: 4Gi}
          volumeMounts:
            - {name: data, mountPath: /data}
      volumes:
        - name: data
          persistentVolumeClaim: {claimName: jdmnull-data}
---
# Kubernetes has no dependencies between jobs, so this one waits to be released.
apiVersion: batch/v1
kind: Job
metadata:
  name: jdmnull-merge
spec:
  suspend: true
  backoffLimit: 2
  template:
    spec:
      restartPolicy: Never
      securityContext:
        fsGroup: 65532
      containers:
        - name: jdmnull
          image: registry.example/jdmnull:1.0.0
          args: [merge, /data/nulls, --report, /data/nulls.html]
          resources:
            limits: {cpu: "1", memory: 2Gi}
          volumeMounts:
            - {name: data, mountPath: /data}
      volumes:
        - name: data
          persistentVolumeClaim: {claimName: jdmnull-data}
