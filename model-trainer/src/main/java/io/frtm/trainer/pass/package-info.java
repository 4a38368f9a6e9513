/** The passes of Phase I, in the order that the trainer runs them. */
@NullMarked
package io.frtm.trainer.pass;

import org.jspecify.annotations.NullMarked;
