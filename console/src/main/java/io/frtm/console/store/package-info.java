/** The console's database: what the job wrote, what people did, and what is still to be sent. */
@NullMarked
package io.frtm.console.store;

import org.jspecify.annotations.NullMarked;
