package io.frtm.trainer.engine;

import org.apache.flink.api.common.functions.FlatMapFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/** The map side of a pass, as a Flink function. */
final class MapBatches implements FlatMapFunction<TrainingBatch, Row> {
  private static final long serialVersionUID = 1L;

  private final Pass<?> pass;
  private transient Pass.@Nullable Mapper mapper;

  MapBatches(Pass<?> pass) {
    this.pass = pass;
  }

  @Override
  public void flatMap(TrainingBatch batch, Collector<Row> out) {
    if (mapper == null) {
      mapper = pass.mapper();
    }
    BatchKey key = batch.key();
    mapper.map(batch, (group, values) -> out.collect(new Row(group, key, values)));
  }
}
