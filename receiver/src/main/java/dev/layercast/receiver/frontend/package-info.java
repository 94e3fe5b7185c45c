/** From samples to OFDM symbols: search, synchronisation and channel sounding. Internal: it may change in any release. */
@NullMarked
package dev.layercast.receiver.frontend;

import org.jspecify.annotations.NullMarked;
