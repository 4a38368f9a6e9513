/** The first pass over the files, which decides how they are read or asks what it cannot tell. */
@NullMarked
package io.frtm.input.survey;

import org.jspecify.annotations.NullMarked;
