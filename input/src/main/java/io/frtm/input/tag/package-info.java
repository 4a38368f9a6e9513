/**
 * Reads continuous tags, which belong to no batch yet. Start at {@link io.frtm.input.tag.TagFiles}.
 */
@NullMarked
package io.frtm.input.tag;

import org.jspecify.annotations.NullMarked;
