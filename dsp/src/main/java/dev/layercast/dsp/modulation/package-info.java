/** Square constellations, uniform or not, and their soft demappers. Internal. */
@NullMarked
package dev.layercast.dsp.modulation;

import org.jspecify.annotations.NullMarked;
