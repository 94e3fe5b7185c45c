/** Models of radio channels: noise, fading multipath and blockage. Internal. */
@NullMarked
package dev.layercast.dsp.channel;

import org.jspecify.annotations.NullMarked;
