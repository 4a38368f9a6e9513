/** Carries a plant's MQTT messages to Kafka. */
@NullMarked
package io.frtm.bridge;

import org.jspecify.annotations.NullMarked;
