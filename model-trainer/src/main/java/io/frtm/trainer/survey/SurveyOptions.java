package io.frtm.trainer.survey;

import io.frtm.core.settings.Settings;
import java.io.Serializable;
import java.util.List;
import java.util.Set;

/**
 * The user's choices that bear on the survey.
 *
 * @param tuned whether there is a tuning set
 * @param held the variables that are stored on change
 * @param maxGapSeconds the longest gap to bridge; NaN to choose it from the data
 */
public record SurveyOptions(
    List<String> variables,
    boolean tuned,
    Settings settings,
    long seed,
    Set<String> excluded,
    Set<String> excludedIfPresent,
    Set<String> held,
    double maxGapSeconds)
    implements Serializable {}
