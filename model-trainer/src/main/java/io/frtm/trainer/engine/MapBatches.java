package io.frtm.trainer.engine;

import java.io.Serializable;
import org.apache.flink.api.common.functions.FlatMapFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/** The map side of a pass, as a Flink function. */
final class MapBatches<V extends Serializable> implements FlatMapFunction<TrainingBatch, Shipment> {
  private static final long serialVersionUID = 1L;

  private final Assignment<V> assignment;
  private transient Pass.@Nullable Mapper<TrainingBatch, V> mapper;

  MapBatches(Assignment<V> assignment) {
    this.assignment = assignment;
  }

  @Override
  public void flatMap(TrainingBatch batch, Collector<Shipment> out) {
    if (mapper == null) {
      mapper = assignment.pass().mapper();
    }
    BatchKey key = batch.key();
    mapper.map(batch, (group, value) -> out.collect(new Shipment(group, key, value)));
  }
}
