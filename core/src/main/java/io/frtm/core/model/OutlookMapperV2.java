package io.frtm.core.model;

import io.frtm.core.ageing.ShiftGauge;
import io.frtm.core.digest.DigestNorms;
import io.frtm.core.digest.FeatureTable;
import io.frtm.core.digest.Legs;
import io.frtm.core.forecast.CourseModel;
import io.frtm.core.forecast.Forecaster;
import io.frtm.core.forecast.Quality;
import io.frtm.core.forecast.Regression;
import io.frtm.core.forecast.Specification;
import io.frtm.core.format.v2.OutlookV2;
import io.frtm.core.format.v2.OutlookV2.CourseV2;
import io.frtm.core.format.v2.OutlookV2.ForecasterV2;
import io.frtm.core.format.v2.OutlookV2.GaugeV2;
import io.frtm.core.format.v2.OutlookV2.QualityV2;
import io.frtm.core.format.v2.OutlookV2.RegressionV2;
import java.util.List;

/** Turns an outlook into that of a format 2 file, and back. */
final class OutlookMapperV2 {
  private OutlookMapperV2() {}

  static OutlookV2 stored(Outlook outlook) {
    Forecaster f = outlook.forecaster();
    DigestNorms norms = f.norms();
    ShiftGauge gauge = outlook.gauge();
    return new OutlookV2(
        norms.legs().ends(),
        norms.legs().typicalSeconds(),
        norms.means().rows(),
        norms.deviations().rows(),
        norms.units(),
        new ForecasterV2(
            f.qualities().stream().map(OutlookMapperV2::stored).toList(),
            f.farthest(),
            f.soonerBy(),
            f.laterBy(),
            f.legSeconds(),
            f.courses().stream()
                .map(c -> new CourseV2(c.usual(), c.slopes(), c.reaches()))
                .toList()),
        new GaugeV2(gauge.unitMarks(), gauge.unitBatches(), gauge.batches(), gauge.knots()),
        outlook.driftWarning(),
        outlook.notes());
  }

  static Outlook live(OutlookV2 stored) {
    DigestNorms norms =
        new DigestNorms(
            new Legs(stored.legEnds(), stored.typicalSeconds()),
            new FeatureTable(stored.means()),
            new FeatureTable(stored.deviations()),
            List.copyOf(stored.units()));
    ForecasterV2 f = stored.forecaster();
    GaugeV2 gauge = stored.gauge();
    return new Outlook(
        new Forecaster(
            norms,
            f.qualities().stream().map(OutlookMapperV2::live).toList(),
            f.farthest(),
            f.soonerBy(),
            f.laterBy(),
            f.legSeconds(),
            f.courses().stream()
                .map(c -> new CourseModel(c.usual(), c.slopes(), c.reaches()))
                .toList()),
        new ShiftGauge(
            norms,
            gauge.unitMarks(),
            List.copyOf(gauge.unitBatches()),
            gauge.batches(),
            gauge.knots()),
        stored.driftWarning(),
        List.copyOf(stored.notes()));
  }

  private static QualityV2 stored(Quality quality) {
    return new QualityV2(
        quality.name(),
        quality.specification().lowest(),
        quality.specification().highest(),
        quality.batches(),
        quality.errorOfMean(),
        quality.regressions().stream()
            .map(r -> new RegressionV2(r.intercept(), r.weights(), r.share(), r.reach(), r.error()))
            .toList());
  }

  private static Quality live(QualityV2 quality) {
    return new Quality(
        quality.name(),
        new Specification(quality.lowest(), quality.highest()),
        quality.batches(),
        quality.errorOfMean(),
        quality.regressions().stream()
            .map(r -> new Regression(r.intercept(), r.weights(), r.share(), r.reach(), r.error()))
            .toList());
  }
}
