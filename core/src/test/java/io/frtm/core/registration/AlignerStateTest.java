package io.frtm.core.registration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlignerStateTest {
  private static final int LAST_ROW = 600;
  private static final int RECENT = 30;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void everyPathIntoTheLastColumnSurvivesTheDroppingOfDeadMoves(long seed) {
    Random random = new Random(seed);
    AlignerState state = new AlignerState();
    List<LatticeColumn> all = new ArrayList<>();
    for (int index = 0; index < 100; index++) {
      LatticeColumn column = next(all, random);
      all.add(column);
      state.commit(column, column.first);
      if (index - state.fixedColumns() >= RECENT) {
        state.fixOldestColumn(0);
      }
      state = random.nextInt(10) == 0 ? AlignerState.of(state.stored()) : state;
      for (int end = column.first; end <= column.last; end++) {
        for (int back = index, row = end; back > state.fixedColumns(); back--) {
          int expected = row - all.get(back).moves[row];
          assertThat(state.rowBefore(back, row)).isEqualTo(expected);
          row = expected;
        }
      }
    }
    int kept = Arrays.stream(state.stored().recentMoves()).mapToInt(moves -> moves.length).sum();
    assertThat(kept).isLessThan(RECENT * 20 / 2);
  }

  /** At least 20 rows, which are reached by any moves from the column before. */
  private static LatticeColumn next(List<LatticeColumn> all, Random random) {
    LatticeColumn column = new LatticeColumn(LAST_ROW);
    column.first = 4 * all.size() + random.nextInt(3);
    column.last = column.first + 19 + random.nextInt(12);
    for (int row = column.first; row <= column.last && !all.isEmpty(); row++) {
      LatticeColumn before = all.get(all.size() - 1);
      int middle = (before.first + before.last) / 2;
      int from = middle + (row - column.first - 12) / 2 + random.nextInt(3);
      column.moves[row] = (byte) (row - Math.max(before.first, Math.min(before.last, from)));
    }
    return column;
  }
}
