/** Reads the messages in which gateways send tags. */
@NullMarked
package io.frtm.input.plant.gateway;

import org.jspecify.annotations.NullMarked;
