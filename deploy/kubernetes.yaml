# A server that asks for a token, and nodes. Push the image of deploy/Dockerfile to your registry and name it below.
#
#   kubectl create secret generic islecover --from-literal=token=$(openssl rand -hex 24)
#   kubectl apply -f deploy/kubernetes.yaml
#   kubectl scale deployment islecover-node --replicas 16
#   kubectl exec -i deployment/islecover-node -- node /app/dist/cli/main.js \
#     solve - --nats nats://islecover-nats:4222 --threads 0 --time-limit 60 < problem.txt
apiVersion: v1
kind: ConfigMap
metadata:
  name: islecover-nats
data:
  islecover.conf: |
    http_port: 8222
    authorization {
      token: $QUOTED_TOKEN
    }
---
apiVersion: v1
kind: Service
metadata:
  name: islecover-nats
spec:
  selector:
    app: islecover-nats
  ports:
    - name: client
      port: 4222
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: islecover-nats
spec:
  replicas: 1
  selector:
    matchLabels:
      app: islecover-nats
  template:
    metadata:
      labels:
        app: islecover-nats
    spec:
      automountServiceAccountToken: false
      containers:
        - name: nats
          image: nats:2.10
          args: [--config, /etc/nats/islecover.conf]
          env:
            - name: TOKEN
              valueFrom:
                secretKeyRef: { name: islecover, key: token }
            # The server reads the value as it reads its file, so the value must bring its own quotes.
            - name: QUOTED_TOKEN
              value: '"$(TOKEN)"'
          ports:
            - containerPort: 4222
          readinessProbe:
            httpGet: { path: /healthz, port: 8222 }
          volumeMounts:
            - { name: config, mountPath: /etc/nats, readOnly: true }
      volumes:
        - name: config
          configMap: { name: islecover-nats }
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: islecover-node
spec:
  replicas: 3
  selector:
    matchLabels:
      app: islecover-node
  template:
    metadata:
      labels:
        app: islecover-node
    spec:
      automountServiceAccountToken: false
      containers:
        - name: node
          image: islecover
          imagePullPolicy: IfNotPresent
          # A node keeps to a CPU limit by itself, but a pod cannot see its request, so --threads must match that.
          args: [node, --nats, "nats://islecover-nats:4222", --threads, "2"]
          env:
            - name: NATS_TOKEN
              valueFrom:
                secretKeyRef: { name: islecover, key: token }
          resources:
            requests: { cpu: "2", memory: 2Gi }
            limits: { memory: 2Gi }
          securityContext:
            runAsNonRoot: true
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities:
              drop: [ALL]
