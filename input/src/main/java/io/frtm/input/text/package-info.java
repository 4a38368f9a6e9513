/** Numbers, times and missing-value markers as plants spell them. Internal to the readers. */
@NullMarked
package io.frtm.input.text;

import org.jspecify.annotations.NullMarked;
