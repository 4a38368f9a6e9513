import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;

/** For deploy/local: waits for the broker at the first argument, and creates the named topics. */
final class CreateTopics {
  public static void main(String[] args) throws Exception {
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", args[0]))) {
      while (admin.describeCluster().nodes().get().isEmpty()) {
        Thread.sleep(200);
      }
      admin
          .createTopics(
              Arrays.stream(args)
                  .skip(1)
                  .map(name -> new NewTopic(name, Optional.empty(), Optional.empty()))
                  .toList())
          .all()
          .get();
    }
  }
}
