/** The method's constants, each declared once. */
@NullMarked
package io.frtm.core.settings;

import org.jspecify.annotations.NullMarked;
