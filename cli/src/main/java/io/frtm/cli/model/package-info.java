/** The commands that make and show models. */
@NullMarked
package io.frtm.cli.model;

import org.jspecify.annotations.NullMarked;
