package io.frtm.core.registration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import io.frtm.core.smoothing.Curves;
import io.frtm.core.smoothing.Smoother;
import io.frtm.core.smoothing.SmootherState;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LatticeTest {
  private static final int STEPS = 10;
  private static final int ROWS_PER_STEP = 2;
  private static final int LAST_ROW = STEPS * ROWS_PER_STEP;
  private static final double LAMBDA = 20;
  private static final Settings SETTINGS = Settings.defaults().with(Setting.VALUE_WEIGHT, 0.5);

  private Template template;
  private Curves curves;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
  void everyEndPointHasTheCostOfItsBestPathAmongAll(long seed) {
    Random random = new Random(seed);
    double phase = random.nextDouble();
    template =
        Shapes.template(position -> 0.3 * Shapes.bumps(position + phase), STEPS, ROWS_PER_STEP);
    Smoother smoother = Shapes.smoother(STEPS, Smoother.NO_SETTLING);
    SmootherState state = new SmootherState(1);
    for (int clock = 0; clock < 7; clock++) {
      smoother.add(state, clock, new double[] {0.3 * random.nextGaussian()}, new double[1]);
    }
    curves = state.curves();
    double[] best = new double[LAST_ROW + 1];
    Arrays.fill(best, Double.POSITIVE_INFINITY);
    for (int row = 0; row <= ROWS_PER_STEP; row++) {
      tryAllPaths(0, row, valueCost(0, row) + LAMBDA * row / ROWS_PER_STEP, best);
    }

    Lattice lattice = new Lattice(new Alignment(template, Band.open(), LAMBDA), SETTINGS);
    LatticeColumn column = new LatticeColumn(LAST_ROW);
    lattice.open(column);
    lattice.measure(curves, column);
    lattice.start(column);
    double leftOut = 0;
    for (int index = 1; index < curves.columns(); index++) {
      LatticeColumn next = new LatticeColumn(LAST_ROW);
      lattice.open(column, 0, LAST_ROW, next);
      lattice.measure(curves, next);
      lattice.step(column, next);
      LatticeColumn quick = new LatticeColumn(LAST_ROW);
      lattice.open(column, 0, LAST_ROW, quick);
      lattice.measure(curves, quick);
      lattice.stepCosts(column, quick);
      assertThat(quick.costs).isEqualTo(next.costs);
      column = next;
      leftOut += 250 * Math.pow(curves.slope(index, 0), 2);
    }

    for (int row = 0; row <= LAST_ROW; row++) {
      boolean reached = row >= column.first && row <= column.last;
      assertThat(reached).isEqualTo(Double.isFinite(best[row]));
      if (reached) {
        assertThat(column.costs[row] + leftOut).isCloseTo(best[row], withinPercentage(0.01));
      }
    }
  }

  private void tryAllPaths(int column, int row, double cost, double[] best) {
    if (column == curves.columns() - 1) {
      best[row] = Math.min(best[row], cost);
      return;
    }
    boolean mayWait = row == LAST_ROW || (row == 0 && column == 0);
    for (int move = mayWait ? 0 : 1; move <= 3 * ROWS_PER_STEP && row + move <= LAST_ROW; move++) {
      double pace = move == 0 ? 1 : (double) move / ROWS_PER_STEP;
      double slopeGap = pace * template.slopes()[0][row + move] - curves.slope(column + 1, 0);
      double penalty = move == 0 ? LAMBDA : LAMBDA * Math.pow(1 - pace, 2) / pace;
      double added = valueCost(column + 1, row + move) + 250 * slopeGap * slopeGap + penalty;
      tryAllPaths(column + 1, row + move, cost + added, best);
    }
  }

  private double valueCost(int column, int row) {
    return 250 * Math.pow(template.values()[0][row] - curves.value(column, 0), 2);
  }
}
