/** IQ recordings and pipes: raw, SigMF, WAV and their kin. Internal. */
@NullMarked
package dev.layercast.io.iq;

import org.jspecify.annotations.NullMarked;
