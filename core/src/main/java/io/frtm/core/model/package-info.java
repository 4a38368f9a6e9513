/** A trained model and its file. */
@NullMarked
package io.frtm.core.model;

import org.jspecify.annotations.NullMarked;
