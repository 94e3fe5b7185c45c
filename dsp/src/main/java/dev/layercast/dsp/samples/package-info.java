/** Simple passes that every sample or cell takes. Internal. */
@NullMarked
package dev.layercast.dsp.samples;

import org.jspecify.annotations.NullMarked;
