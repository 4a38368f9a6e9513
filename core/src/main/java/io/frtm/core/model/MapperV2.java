package io.frtm.core.model;

import io.frtm.core.format.v2.ContentV2;
import io.frtm.core.format.v2.ContentV2.ProvenanceV2;
import io.frtm.core.format.v2.ContentV2.ScreenedV2;
import io.frtm.core.format.v2.ContentV2.SensorV2;
import io.frtm.core.format.v2.ContentV2.StageV2;
import io.frtm.core.format.v2.SegmentV2;
import io.frtm.core.segment.Segment;
import io.frtm.core.sensor.SensorRange;
import io.frtm.core.stage.Stage;
import io.frtm.core.stage.StageKey;
import io.frtm.core.stage.StagePlan;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a model's content into that of a format 2 file, and back. */
final class MapperV2 {
  private MapperV2() {}

  static ContentV2 stored(ModelContent content) {
    return new ContentV2(
        content.timeUnitSeconds(),
        content.sensors().stream()
            .map(
                s ->
                    new SensorV2(
                        s.lowest(), s.highest(), s.grossBelow(), s.grossAbove(), s.interval()))
            .toList(),
        SegmentMapperV2.stored(content.whole()),
        IntStream.range(0, content.plan().stages().size())
            .mapToObj(index -> stored(content.plan().get(index), content.stages().get(index)))
            .toList(),
        stored(content.provenance()),
        content.outlook() == null ? null : OutlookMapperV2.stored(content.outlook()));
  }

  static ModelContent live(ContentV2 stored) {
    Map<Integer, Segment> segments = new TreeMap<>();
    for (int index = 0; index < stored.stages().size(); index++) {
      SegmentV2 segment = stored.stages().get(index).segment();
      if (segment != null) {
        segments.put(index, SegmentMapperV2.live(segment));
      }
    }
    return new ModelContent(
        stored.timeUnitSeconds(),
        true,
        stored.sensors().stream()
            .map(
                s ->
                    new SensorRange(
                        s.lowest(), s.highest(), s.grossBelow(), s.grossAbove(), s.interval()))
            .toList(),
        SegmentMapperV2.live(stored.whole()),
        new StagePlan(stored.stages().stream().map(MapperV2::live).toList()),
        segments,
        live(stored.provenance()),
        stored.outlook() == null ? null : OutlookMapperV2.live(stored.outlook()));
  }

  private static StageV2 stored(Stage stage, @Nullable Segment segment) {
    return new StageV2(
        stage.key().name(),
        stage.key().turn(),
        stage.name(),
        stage.next(),
        stage.opens(),
        stage.closes(),
        stage.from(),
        stage.to(),
        stage.typicalSeconds(),
        stage.secondsAfter(),
        segment == null ? null : SegmentMapperV2.stored(segment));
  }

  private static Stage live(StageV2 stage) {
    return new Stage(
        new StageKey(stage.key(), stage.turn()),
        stage.name(),
        List.copyOf(stage.next()),
        stage.opens(),
        stage.closes(),
        stage.from(),
        stage.to(),
        stage.typicalSeconds(),
        stage.secondsAfter());
  }

  private static ProvenanceV2 stored(Provenance p) {
    return new ProvenanceV2(
        p.batches(),
        p.tuningBatches(),
        p.calibrationBatches(),
        p.samples(),
        p.seed(),
        p.timestamps(),
        p.supportedBatchAlpha(),
        p.screened().stream()
            .map(s -> new ScreenedV2(s.batchId(), s.tuning(), s.treatment().name(), s.reason()))
            .toList(),
        p.notes(),
        new TreeMap<>(p.units()),
        new TreeMap<>(p.measurementUnits()));
  }

  private static Provenance live(ProvenanceV2 p) {
    return new Provenance(
        p.batches(),
        p.tuningBatches(),
        p.calibrationBatches(),
        p.samples(),
        p.seed(),
        p.timestamps(),
        p.supportedBatchAlpha(),
        p.screened().stream()
            .map(
                s ->
                    new Screened(
                        s.batchId(),
                        s.tuning(),
                        Screened.Treatment.valueOf(s.treatment()),
                        s.reason()))
            .toList(),
        List.copyOf(p.notes()),
        Collections.unmodifiableMap(p.units()),
        Collections.unmodifiableMap(p.measurementUnits()));
  }
}
