package io.frtm.input.batch;

import io.frtm.input.options.ReadOptions;
import io.frtm.input.survey.FilePlan;
import io.frtm.input.survey.SurveyResult;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the assemblers of one plan share: its options, and its files and variables by number. */
public final class BatchRules implements Serializable {
  private static final long serialVersionUID = 1L;

  private final ReadOptions options;
  private final SurveyResult surveyed;
  private final HashMap<String, Integer> fileIndexes = new HashMap<>();
  private final HashMap<String, Integer> variableIndexes = new HashMap<>();

  public BatchRules(SurveyResult surveyed, ReadOptions options) {
    this.options = options;
    this.surveyed = surveyed;
    for (int i = 0; i < surveyed.files().size(); i++) {
      fileIndexes.put(file(i).file().name(), i);
    }
    for (int i = 0; i < surveyed.variables().size(); i++) {
      variableIndexes.put(surveyed.variables().get(i), i);
    }
  }

  List<String> variables() {
    return surveyed.variables();
  }

  ReadOptions options() {
    return options;
  }

  FilePlan file(int index) {
    return surveyed.files().get(index);
  }

  int fileIndex(String name) {
    return index(fileIndexes, name);
  }

  int variableIndex(String name) {
    return index(variableIndexes, name);
  }

  private static int index(Map<String, Integer> indexes, String name) {
    Integer index = indexes.get(name);
    if (index == null) {
      throw new IllegalArgumentException(name + " is not part of this plan");
    }
    return index;
  }
}
