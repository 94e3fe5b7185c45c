/** Check sums and pseudo-random sequences on bits packed with the first bit highest. Internal. */
@NullMarked
package dev.layercast.dsp.bits;

import org.jspecify.annotations.NullMarked;
