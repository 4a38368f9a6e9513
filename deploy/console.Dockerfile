# The console. From the root of the checkout, after "mvn package":
#   docker build -f deploy/console.Dockerfile -t frtm-console:0.1.0 .
FROM eclipse-temurin:17-jre

ADD cli/target/frtm-0.1.0.tar.gz /opt/

# The same user as in Flink's image. A new volume takes its owner from this folder.
RUN install -d -o 9999 -g 9999 /var/lib/frtm-console
USER 9999

EXPOSE 8650
ENTRYPOINT ["/opt/frtm-0.1.0/bin/frtm", "console", "--host=0.0.0.0", "--data=/var/lib/frtm-console"]
