/** Cuts a sweep into seeded batches, runs them and sums them up. Internal. */
@NullMarked
package dev.layercast.tools.sim.engine;

import org.jspecify.annotations.NullMarked;
