package io.frtm.core.settings;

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

  /** The settings of a model file. They are not checked, since a later range may be narrower. */
  public static Settings stored(Map<String, Double> byKey) {
    Settings settings = defaults();
    byKey.forEach(
        (key, value) -> settings.values.put(settings.byKey(key), Objects.requireNonNull(value)));
    return settings;
  }

  public Settings with(Setting setting, double value) {
    if (!(value >= setting.least() && value <= setting.most())
        && !(value == 0 && setting.choosesAtZero())) {
      throw new InputException(
          "%s must be %sfrom %s to %s, not %s"
              .formatted(
                  setting.key(),
                  setting.choosesAtZero() && setting.least() > 0 ? "0 or " : "",
                  plain(setting.least()),
                  plain(setting.most()),
                  value));
    }
    EnumMap<Setting, Double> changed = values.clone();
    changed.put(setting, value);
    return new Settings(changed);
  }

  public Settings with(String key, double value) {
    return with(byKey(key), value);
  }

  private Setting byKey(String key) {
    for (Setting setting : Setting.values()) {
      if (setting.key().equals(key)) {
        return setting;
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
