package io.frtm.core.settings;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.frtm.core.data.InputException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A value for every {@link Setting}. Immutable. */
public final class Settings implements Serializable {
  private static final long serialVersionUID = 1L;

  private final EnumMap<Setting, Double> values;

  private Settings(EnumMap<Setting, Double> values) {
    this.values = values;
  }

  public static Settings defaults() {
    EnumMap<Setting, Double> values = new EnumMap<>(Setting.class);
    for (Setting setting : Setting.values()) {
      values.put(setting, setting.defaultValue());
    }
    return new Settings(values);
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  static Settings of(Map<String, Double> byKey) {
    Settings settings = defaults();
    for (Map.Entry<String, Double> entry : byKey.entrySet()) {
      settings = settings.with(entry.getKey(), entry.getValue());
    }
    return settings;
  }

  public Settings with(Setting setting, double value) {
    if (!(value >= setting.least() && value <= setting.most())) {
      throw new InputException(
          "%s must be from %s to %s, not %s"
              .formatted(setting.key(), plain(setting.least()), plain(setting.most()), value));
    }
    EnumMap<Setting, Double> changed = values.clone();
    changed.put(setting, value);
    return new Settings(changed);
  }

  public Settings with(String key, double value) {
    for (Setting setting : Setting.values()) {
      if (setting.key().equals(key)) {
        return with(setting, value);
      }
    }
    List<String> known = List.copyOf(asMap().keySet());
    throw new InputException(
        "unknown setting '" + key + "'; the settings are " + String.join(", ", known));
  }

  public double get(Setting setting) {
    return Objects.requireNonNull(values.get(setting));
  }

  public int count(Setting setting) {
    return (int) Math.round(get(setting));
  }

  @JsonValue
  public Map<String, Double> asMap() {
    Map<String, Double> byKey = new LinkedHashMap<>();
    for (Setting setting : Setting.values()) {
      byKey.put(setting.key(), get(setting));
    }
    return byKey;
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
