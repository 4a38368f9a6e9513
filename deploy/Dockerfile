# Flink with the job and the trainer. From the root of the checkout, after "mvn package":
#   docker build -f deploy/Dockerfile -t frtm:0.1.0 .
FROM flink:2.2.1-java17

# In lib/, ND4J's native code is loaded once, however many trainings are submitted.
COPY --chown=flink:flink model-trainer/target/nd4j/ /opt/flink/lib/nd4j/
COPY --chown=flink:flink job/target/frtm-job.jar model-trainer/target/frtm-trainer.jar /opt/frtm/

# A new volume takes its owner from this folder. The image's own user may not create it.
USER root
RUN install -d -o flink -g flink /var/lib/frtm
USER flink

# For s3:// paths. Flink ships the plugin, but does not enable it.
RUN mkdir -p /opt/flink/plugins/s3-fs-presto \
  && cp /opt/flink/opt/flink-s3-fs-presto-*.jar /opt/flink/plugins/s3-fs-presto/

ENV OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1
