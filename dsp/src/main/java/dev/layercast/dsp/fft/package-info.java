/** The discrete Fourier transform. Internal. */
@NullMarked
package dev.layercast.dsp.fft;

import org.jspecify.annotations.NullMarked;
