/** Channel estimation across the carriers and symbols of OFDM. Internal: it may change in any release. */
@NullMarked
package dev.layercast.dsp.estimate;

import org.jspecify.annotations.NullMarked;
