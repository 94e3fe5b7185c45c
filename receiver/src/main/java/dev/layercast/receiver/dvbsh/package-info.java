/** The channel coding of DVB-SH (EN 302 583) in both directions, between packets and the time interleaver. Internal. */
@NullMarked
package dev.layercast.receiver.dvbsh;

import org.jspecify.annotations.NullMarked;
