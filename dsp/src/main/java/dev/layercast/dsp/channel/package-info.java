/** Models of radio channels: noise, fading multipath, blockage, interference, oscillators and amplifiers. Internal. */
@NullMarked
package dev.layercast.dsp.channel;

import org.jspecify.annotations.NullMarked;
