package io.frtm.flink;

import io.frtm.core.data.InputException;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * What a job sets in Flink's configuration. A cluster with {@code
 * execution.program-config.enabled=false} allows a job to set nothing: there the preferences are
 * dropped, and the user is told which settings the job cannot do without.
 */
public final class JobSettings {
  private final StreamExecutionEnvironment env;
  private final Configuration required = new Configuration();
  private final Configuration preferred = new Configuration();

  public JobSettings(StreamExecutionEnvironment env) {
    this.env = env;
  }

  /** Whether the cluster, the user or {@link #require} has set this. */
  public boolean isGiven(ConfigOption<?> option) {
    return required.contains(option) || env.getConfiguration().getOptional(option).isPresent();
  }

  public <T> JobSettings require(ConfigOption<T> option, T value) {
    if (!value.equals(env.getConfiguration().get(option))) {
      required.set(option, value);
    }
    return this;
  }

  /** Sets an option unless it is given. */
  public <T> JobSettings prefer(ConfigOption<T> option, T value) {
    if (!isGiven(option)) {
      preferred.set(option, value);
    }
    return this;
  }

  /** Throws {@link InputException} if the cluster forbids what is required. */
  public void apply() {
    ReadableConfig given = env.getConfiguration();
    Configuration settings = new Configuration(preferred);
    settings.addAll(required);
    if (!given.get(DeploymentOptions.PROGRAM_CONFIG_ENABLED)) {
      Set<String> forbidden = new TreeSet<>(settings.keySet());
      given.get(DeploymentOptions.PROGRAM_CONFIG_WILDCARDS).forEach(forbidden::remove);
      Map<String, String> values = required.toMap();
      String lacking =
          forbidden.stream()
              .filter(values::containsKey)
              // Flink refuses 1s here, since it rewrites that as "1 s" and sees a change.
              .map(key -> "'-D" + key + "=" + values.get(key) + "'")
              .collect(Collectors.joining(" "));
      if (!lacking.isEmpty()) {
        throw new InputException(
            "the cluster allows a job no settings of its own, so submit it with " + lacking);
      }
      forbidden.forEach(settings::removeKey);
    }
    env.configure(settings);
  }
}
