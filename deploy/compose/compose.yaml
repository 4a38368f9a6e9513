# Kafka, Flink, the job, the console, Prometheus and Grafana on one machine. After "mvn package":
#   htpasswd -B -c deploy/compose/console-users NAME
#   FRTM_MODEL=/path/to/model.frtm docker compose -f deploy/compose/compose.yaml up --build
# Only the console asks for a password, so every port is published on 127.0.0.1 only.
x-flink: &flink
  image: frtm:0.1.0
  restart: unless-stopped
  environment:
    FLINK_PROPERTIES: |
      jobmanager.rpc.address: jobmanager
      rest.address: jobmanager
      taskmanager.numberOfTaskSlots: 4
      taskmanager.memory.process.size: 3g
      metrics.reporter.prom.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
      metrics.reporter.prom.port: 9249
  volumes:
    - flink-state:/var/lib/frtm
    - ${FRTM_MODEL:?set FRTM_MODEL to the absolute path of a model or a folder of models}:/model:ro

services:
  kafka:
    image: apache/kafka:4.2.0
    restart: unless-stopped
    ports:
      - 127.0.0.1:9092:9092
    volumes:
      - kafka-data:/var/lib/kafka/data
    environment:
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_LISTENERS: HOST://:9092,CONTROLLER://:9093,INSIDE://:19092
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,INSIDE://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,CONTROLLER:PLAINTEXT,INSIDE:PLAINTEXT
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_NUM_PARTITIONS: 4
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
    healthcheck:
      test: /opt/kafka/bin/kafka-topics.sh --bootstrap-server kafka:19092 --list
      interval: 10s
      timeout: 20s
      retries: 12

  # It runs this one job, and resumes it from the newest checkpoint whenever it starts.
  jobmanager:
    <<: *flink
    build:
      context: ../..
      dockerfile: deploy/Dockerfile
    command: >-
      standalone-job --job-classname io.frtm.job.MonitorJob --jars local:///opt/frtm/frtm-job.jar
      --kafka kafka:19092 --model /model --state-dir /var/lib/frtm/state
    ports:
      - 127.0.0.1:8081:8081
    depends_on:
      kafka:
        condition: service_healthy

  taskmanager:
    <<: *flink
    pull_policy: never
    command: taskmanager
    depends_on:
      - jobmanager

  # In a container it listens beyond loopback, and so demands that people sign in.
  console:
    image: frtm-console:0.1.0
    build:
      context: ../..
      dockerfile: deploy/console.Dockerfile
    restart: unless-stopped
    command: --kafka kafka:19092 --model /model --password-file /etc/frtm/users
    ports:
      - 127.0.0.1:8650:8650
    volumes:
      - console-data:/var/lib/frtm-console
      - ${FRTM_MODEL:?set FRTM_MODEL to the absolute path of a model or a folder of models}:/model:ro
      - ./console-users:/etc/frtm/users:ro
    depends_on:
      - kafka

  prometheus:
    image: prom/prometheus:v3.5.0
    ports:
      - 127.0.0.1:9090:9090
    volumes:
      - ./prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ./alerts.yml:/etc/prometheus/alerts.yml:ro

  grafana:
    image: grafana/grafana:12.1.0
    ports:
      - 127.0.0.1:3000:3000
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_AUTH_DISABLE_LOGIN_FORM: "true"
      GF_SECURITY_DISABLE_INITIAL_ADMIN_CREATION: "true"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/frtm/dashboard.json
    volumes:
      - ./grafana-datasource.yml:/etc/grafana/provisioning/datasources/prometheus.yml:ro
      - ./dashboard.json:/etc/frtm/dashboard.json:ro

volumes:
  console-data:
  flink-state:
  kafka-data:
