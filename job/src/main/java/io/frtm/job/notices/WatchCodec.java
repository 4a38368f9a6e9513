package io.frtm.job.notices;

import io.frtm.core.ageing.StalenessWatch;
import io.frtm.flink.Codec;
import java.io.IOException;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** The saved state of a model's watch. Savepoints name this class. */
public final class WatchCodec implements Codec<StalenessWatch> {
  private static final long serialVersionUID = 1L;

  @Override
  public Class<StalenessWatch> type() {
    return StalenessWatch.class;
  }

  @Override
  public void write(StalenessWatch watch, DataOutputView out) throws IOException {
    watch.writeTo(out);
  }

  @Override
  public StalenessWatch read(DataInputView in) throws IOException {
    return StalenessWatch.readFrom(in);
  }

  @Override
  public StalenessWatch copy(StalenessWatch watch) {
    return watch.copy();
  }
}
