package io.frtm.input.survey;

import io.frtm.input.layout.Role;
import java.io.Serializable;
import java.util.Map;

/**
 * Where one file states stage, unit and hold, by the file's own names.
 *
 * @param columns a table's columns, or the fields of messages
 * @param tags in a table with one row per tag, the tags whose value is one of the three
 */
public record SituationSources(Map<Role, String> columns, Map<String, Role> tags)
    implements Serializable {}
