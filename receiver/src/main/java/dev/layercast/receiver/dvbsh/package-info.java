/** The coding of one DVB-SH stream, from packets to the output of the time interleaver (EN 302 583). Internal. */
@NullMarked
package dev.layercast.receiver.dvbsh;

import org.jspecify.annotations.NullMarked;
