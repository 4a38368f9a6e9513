package io.frtm.simulation.study;

import io.frtm.core.settings.Method;
import io.frtm.simulation.evaluation.Estimate;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * A grid of plots of FAR or TDR, with one line for each method and bars of one standard error.
 *
 * @param axis what the horizontal axis shows
 */
record Figure(String name, String axis, int columns, List<Panel> panels) {
  private static final int WIDTH = 420;
  private static final int HEIGHT = 280;

  /**
   * One plot.
   *
   * @param groups the group of test batches at each point of the horizontal axis
   */
  record Panel(String title, String cell, SortedMap<Double, String> groups) {}

  void write(Results results, Path folder) throws IOException {
    System.setProperty("java.awt.headless", "true");
    List<Integer> sizes = results.arms().stream().map(Arm::train).distinct().toList();
    for (int train : sizes) {
      List<XYChart> charts = panels.stream().map(panel -> chart(results, panel, train)).toList();
      // The lines look the same in every plot, and one legend leaves more room for them.
      charts.get(0).getStyler().setLegendVisible(true);
      String file = name + (sizes.size() > 1 ? "-train-" + train : "") + ".png";
      BitmapEncoder.saveBitmap(
          new ArrayList<>(charts),
          panels.size() / columns,
          columns,
          folder.resolve(file).toString(),
          BitmapEncoder.BitmapFormat.PNG);
    }
  }

  private XYChart chart(Results results, Panel panel, int train) {
    XYChart chart = new XYChart(WIDTH, HEIGHT, Styler.ChartTheme.Matlab);
    chart.setTitle(panel.title());
    chart.setXAxisTitle(axis);
    chart.setYAxisTitle("Share out of control");
    style(chart.getStyler());
    for (Arm arm : results.arms()) {
      if (arm.cell().equals(panel.cell()) && arm.train() == train) {
        addLine(chart, results, arm, panel);
      }
    }
    return chart;
  }

  private static void style(XYStyler styler) {
    Font text = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    styler.setYAxisMin(0.0).setYAxisMax(1.0).setErrorBarsColorSeriesColor(true);
    styler.setAxisTitleFont(text).setAxisTickLabelsFont(text).setPlotGridLinesVisible(false);
    styler.setXAxisDecimalPattern("0.##").setYAxisDecimalPattern("0.0").setLocale(Locale.ROOT);
    styler.setChartTitleFont(text.deriveFont(Font.BOLD, 13f)).setLegendFont(text);
    styler.setLegendVisible(false).setLegendPosition(Styler.LegendPosition.OutsideS);
    styler.setLegendLayout(Styler.LegendLayout.Horizontal).setLegendBorderColor(Color.WHITE);
    styler.setMarkerSize(7);
  }

  private static void addLine(XYChart chart, Results results, Arm arm, Panel panel) {
    List<Double> points = new ArrayList<>();
    List<Double> means = new ArrayList<>();
    List<Double> errors = new ArrayList<>();
    for (Map.Entry<Double, String> group : panel.groups().entrySet()) {
      Estimate mean = results.mean(arm, group.getValue(), Measure.OUT_OF_CONTROL);
      if (mean.count() > 0) {
        points.add(group.getKey());
        means.add(mean.value());
        errors.add(mean.count() > 1 ? mean.standardError() : 0);
      }
    }
    Method method = arm.method().method();
    if (method != null && !points.isEmpty()) {
      XYSeries line = chart.addSeries(arm.method().toString(), points, means, errors);
      Color colour = colour(method);
      line.setMarker(marker(method)).setMarkerColor(colour).setLineColor(colour);
      line.setLineStyle(new BasicStroke(1.5f));
    }
  }

  /** From Okabe and Ito's palette, which readers with colour blindness can tell apart. */
  private static Color colour(Method method) {
    return new Color(
        switch (method) {
          case FRTM -> 0x0072b2;
          case FRTM_EXACT -> 0xcc79a7;
          case NOAL -> 0xd55e00;
          case PW -> 0x009e73;
        });
  }

  private static Marker marker(Method method) {
    return switch (method) {
      case FRTM -> SeriesMarkers.CIRCLE;
      case FRTM_EXACT -> SeriesMarkers.DIAMOND;
      case NOAL -> SeriesMarkers.SQUARE;
      case PW -> SeriesMarkers.TRIANGLE_UP;
    };
  }
}
