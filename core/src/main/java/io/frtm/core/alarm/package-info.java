/** From chart statistics to alarms that hold a false alarm rate per batch, and their causes. */
@NullMarked
package io.frtm.core.alarm;

import org.jspecify.annotations.NullMarked;
