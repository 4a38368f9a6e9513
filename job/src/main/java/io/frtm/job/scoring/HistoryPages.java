package io.frtm.job.scoring;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.state.MapState;

/** Where the full pages of the histories of one batch id are kept. */
interface HistoryPages {
  Packed get(long key) throws Exception;

  void put(long key, Packed page) throws Exception;

  void remove(long key) throws Exception;

  static HistoryPages inMemory() {
    Map<Long, Packed> pages = new HashMap<>();
    return new HistoryPages() {
      @Override
      public Packed get(long key) {
        return Objects.requireNonNull(pages.get(key));
      }

      @Override
      public void put(long key, Packed page) {
        pages.put(key, page);
      }

      @Override
      public void remove(long key) {
        pages.remove(key);
      }
    };
  }

  static HistoryPages in(MapState<Long, Packed> state) {
    return new HistoryPages() {
      @Override
      public Packed get(long key) throws Exception {
        return state.get(key);
      }

      @Override
      public void put(long key, Packed page) throws Exception {
        state.put(key, page);
      }

      @Override
      public void remove(long key) throws Exception {
        state.remove(key);
      }
    };
  }
}
