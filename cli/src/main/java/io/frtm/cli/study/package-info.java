/** {@code frtm study}. */
@NullMarked
package io.frtm.cli.study;

import org.jspecify.annotations.NullMarked;
