package io.frtm.input.survey;

import io.frtm.input.options.InputFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Names the batches of files that have no batch column. */
final class BatchNames {
  private BatchNames() {}

  /**
   * An id for each file: its name, or, if files share names, that of its folder. Files of one
   * folder get one id if their names, like "online" and "offline", do not number batches.
   */
  static List<String> of(List<String> files) {
    List<String> stems = files.stream().map(InputFiles::stem).toList();
    if (areDistinct(stems)) {
      return stems;
    }
    List<List<String>> folders = new ArrayList<>();
    for (String file : files) {
      List<String> parts = List.of(file.split("[/\\\\]", -1));
      folders.add(parts.subList(0, parts.size() - 1));
    }
    // B1/data/log.csv and B2/data/log.csv differ one folder further up.
    while (share(folders, parts -> parts.get(parts.size() - 1))) {
      folders.replaceAll(parts -> parts.subList(0, parts.size() - 1));
    }
    while (share(folders, parts -> parts.get(0))) {
      folders.replaceAll(parts -> parts.subList(1, parts.size()));
    }
    List<String> ids = folders.stream().map(parts -> String.join("/", parts)).toList();
    if (ids.contains("")) {
      return stems;
    }
    if (areDistinct(ids) || stems.stream().noneMatch(stem -> stem.matches(".*\\d.*"))) {
      return ids;
    }
    List<String> both = new ArrayList<>();
    for (int i = 0; i < ids.size(); i++) {
      both.add(ids.get(i) + "/" + stems.get(i));
    }
    return both;
  }

  private static boolean share(List<List<String>> folders, Function<List<String>, String> part) {
    return folders.stream().noneMatch(List::isEmpty)
        && folders.stream().map(part).distinct().count() == 1;
  }

  private static boolean areDistinct(List<String> names) {
    return names.stream().distinct().count() == names.size();
  }
}
