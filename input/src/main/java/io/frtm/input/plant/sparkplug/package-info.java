/** Sparkplug B: its topics, its payloads, and what an edge node's births declare. */
@NullMarked
package io.frtm.input.plant.sparkplug;

import org.jspecify.annotations.NullMarked;
