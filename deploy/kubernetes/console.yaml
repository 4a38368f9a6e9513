# The console, beside the job of frtm.yaml. It expects:
#   - the image of deploy/console.Dockerfile in a registry that the cluster can pull from;
#   - the volume claim "frtm" and the secret "frtm-kafka" of frtm.yaml;
#   - a secret "frtm-console" with the keys users (from htpasswd -B) and notify (URLs, or empty).
# Put an Ingress with TLS in front of the Service, and its address in --public-url. After an
# upgrade of the job, change --model here too.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: frtm-console
spec:
  serviceName: frtm-console
  # Its database has one writer, and a second console would send every notification again.
  replicas: 1
  selector:
    matchLabels:
      app: frtm-console
  template:
    metadata:
      labels:
        app: frtm-console
    spec:
      securityContext:
        fsGroup: 9999
      containers:
        - name: console
          image: frtm-console:0.1.0
          args:
            - --kafka=kafka:9092
            - --kafka-properties=/etc/frtm/client.properties
            - --model=/var/lib/frtm/models/1
            - --password-file=/etc/frtm-console/users
            - --notify-file=/etc/frtm-console/notify
            - --public-url=https://frtm.plant.example
            - --allow-host=frtm-console
          env:
            - name: FRTM_JAVA_OPTS
              value: -Xmx512m
          ports:
            - name: http
              containerPort: 8650
          readinessProbe:
            httpGet:
              path: /healthz
              port: http
          resources:
            requests:
              cpu: 250m
              memory: 1Gi
          volumeMounts:
            - name: database
              mountPath: /var/lib/frtm-console
            - name: models
              mountPath: /var/lib/frtm
              readOnly: true
            - name: kafka
              mountPath: /etc/frtm
              readOnly: true
            - name: secrets
              mountPath: /etc/frtm-console
              readOnly: true
      volumes:
        - name: models
          persistentVolumeClaim:
            claimName: frtm
        - name: kafka
          secret:
            secretName: frtm-kafka
        - name: secrets
          secret:
            secretName: frtm-console
  # SQLite needs a block device, not a network file system.
  volumeClaimTemplates:
    - metadata:
        name: database
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests:
            storage: 20Gi
---
apiVersion: v1
kind: Service
metadata:
  name: frtm-console
spec:
  selector:
    app: frtm-console
  ports:
    - name: http
      port: 8650
      targetPort: http
