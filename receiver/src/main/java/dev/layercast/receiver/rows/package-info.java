/** The seam between a branch and the decoding: OFDM symbols with their channel and noise. Internal: it may change in any release. */
@NullMarked
package dev.layercast.receiver.rows;

import org.jspecify.annotations.NullMarked;
