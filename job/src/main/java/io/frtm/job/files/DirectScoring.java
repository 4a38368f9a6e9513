package io.frtm.job.files;

import io.frtm.core.data.Sample;
import io.frtm.core.data.Status;
import io.frtm.input.Batches;
import io.frtm.input.ReadPlan;
import io.frtm.input.options.RejectionTally;
import io.frtm.job.scoring.FileScorer;
import io.frtm.job.scoring.ModelCatalog;
import io.frtm.job.scoring.Outputs;
import io.frtm.job.scoring.Policy;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.core.fs.Path;

/** What the job on files does, on one thread and with all samples on the heap. */
final class DirectScoring {
  private DirectScoring() {}

  static FileCounts run(ReadPlan plan, ModelCatalog models, Policy policy, Path parts)
      throws Exception {
    Map<Status, Long> statuses = new EnumMap<>(Status.class);
    Stream.of(Status.values()).forEach(status -> statuses.put(status, 0L));
    RejectionTally tally = new RejectionTally();
    try (var scores = new FileParts.PartWriter<>(parts, ResultFile.SCORES, 0);
        var events = new FileParts.PartWriter<>(parts, ResultFile.EVENTS, 0);
        var rejected = new FileParts.PartWriter<>(parts, ResultFile.REJECTED, 0);
        var traces = new FileParts.PartWriter<>(parts, ResultFile.TRACES, 0)) {
      Outputs out =
          new Outputs(
              scores.andThen(score -> statuses.merge(score.assessment().status(), 1L, Long::sum)),
              events,
              rejected.andThen(tally::add),
              traces);
      FileScorer scorer = new FileScorer(models, policy, out);
      for (List<Sample> batch : Batches.samples(plan, out.rejections()).values()) {
        for (Sample sample : batch) {
          scorer.accept(sample);
        }
      }
      scorer.finish();
    }
    return new FileCounts(statuses, tally);
  }
}
