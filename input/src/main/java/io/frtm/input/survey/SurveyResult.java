package io.frtm.input.survey;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** What the survey decided about all files together. */
public record SurveyResult(
    List<FilePlan> files,
    List<String> variables,
    List<String> notes,
    Map<String, Long> gaps,
    long rows,
    boolean timestamps)
    implements Serializable {}
