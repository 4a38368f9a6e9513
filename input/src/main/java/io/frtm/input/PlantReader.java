package io.frtm.input;

import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.input.options.InputFile;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.options.TimeParser;
import io.frtm.input.plant.ExportCutter;
import io.frtm.input.plant.PlantExport;
import io.frtm.input.survey.FilePlan;
import io.frtm.input.survey.SituationSources;
import io.frtm.input.survey.SurveyResult;
import io.frtm.input.text.DateOrder;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Shows tag files as tables of samples. A batch needs the tags of all files, so the reader of the
 * first gives every sample, and the others give none.
 */
final class PlantReader implements SampleReader {
  private final PlantExport export;
  private final boolean first;
  private @Nullable ExportCutter cutter;

  PlantReader(PlantExport export, int fileIndex) {
    this.export = export;
    first = fileIndex == 0;
  }

  static SurveyResult survey(PlantExport export, ReadOptions options) {
    PlantExport.Overview overview = export.overview();
    List<FilePlan> files =
        export.files().files().stream().map(file -> asSamples(file, overview, options)).toList();
    return new SurveyResult(
        files,
        export.variables(),
        overview.notes(),
        overview.gaps(),
        export.files().rows(),
        export.files().hasTimestamps(),
        export.files().statedUnitSeconds(),
        Map.of());
  }

  /** One call may give several records, or none. All go to the consumers of the first call. */
  @Override
  public boolean next(Consumer<Sample> samples, Consumer<Rejection> rejections) {
    if (first && cutter == null) {
      cutter = export.open(samples, rejections);
    }
    return cutter != null && cutter.advance();
  }

  @Override
  public void close() {
    if (cutter != null) {
      cutter.close();
    }
  }

  /** Whole samples with settled times, about which nothing is left to decide. */
  private static FilePlan asSamples(
      InputFile file, PlantExport.Overview overview, ReadOptions options) {
    return new FilePlan(
        file,
        options,
        null,
        /* wide= */ true,
        /* perTag= */ false,
        TimeParser.Notation.ANY,
        DateOrder.YMD,
        '.',
        /* localTimes= */ false,
        /* newestFirst= */ false,
        Map.of(),
        overview.present(),
        overview.recipes(),
        new SituationSources(Map.of(), Map.of()),
        Set.of());
  }
}
