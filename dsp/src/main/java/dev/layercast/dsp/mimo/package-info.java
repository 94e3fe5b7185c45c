/** Detection and blind separation of 16-QAM from several antennas. Internal. */
@NullMarked
package dev.layercast.dsp.mimo;

import org.jspecify.annotations.NullMarked;
