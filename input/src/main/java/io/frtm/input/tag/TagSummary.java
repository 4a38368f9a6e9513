package io.frtm.input.tag;

import java.io.Serializable;
import java.util.List;

/**
 * What one tag holds in all files.
 *
 * @param texts cells that are neither numbers nor markers for a gap
 * @param examples its first 20 different texts and whole numbers
 */
public record TagSummary(String name, long numbers, long texts, List<String> examples)
    implements Serializable {}
