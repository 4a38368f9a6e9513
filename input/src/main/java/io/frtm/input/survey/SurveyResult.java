package io.frtm.input.survey;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the survey decided about all files together.
 *
 * @param statedUnitSeconds seconds in the unit of time that the files state, if it is to be used
 */
public record SurveyResult(
    List<FilePlan> files,
    List<String> variables,
    List<String> notes,
    Map<String, Long> gaps,
    long rows,
    boolean timestamps,
    @Nullable Double statedUnitSeconds,
    Map<String, String> measurementUnits)
    implements Serializable {}
