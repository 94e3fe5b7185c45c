/** Resampling, mixing and the windows behind them. Internal. */
@NullMarked
package dev.layercast.dsp.filter;

import org.jspecify.annotations.NullMarked;
