package io.frtm.input.plant.gateway;

import io.frtm.core.data.Rejection;
import io.frtm.input.plant.UnitReading;

/** Takes what a gateway's message holds. */
public interface TagListener {
  void reading(UnitReading reading);

  void reject(Rejection rejection);

  /** The message has a tag that the plant file does not name. */
  void unnamed(String tag);
}
