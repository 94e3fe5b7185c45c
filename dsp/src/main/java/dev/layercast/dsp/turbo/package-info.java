/** Parallel concatenated convolutional codes and their iterative decoder. Internal. */
@NullMarked
package dev.layercast.dsp.turbo;

import org.jspecify.annotations.NullMarked;
