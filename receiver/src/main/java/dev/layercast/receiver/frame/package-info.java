/** The frame that the papers' three waveforms share, and what crosses between it and a modem. Internal. */
@NullMarked
package dev.layercast.receiver.frame;

import org.jspecify.annotations.NullMarked;
