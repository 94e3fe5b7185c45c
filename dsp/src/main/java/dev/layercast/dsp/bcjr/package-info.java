/** Soft-in, soft-out decoding of feed-forward convolutional codes. Internal. */
@NullMarked
package dev.layercast.dsp.bcjr;

import org.jspecify.annotations.NullMarked;
