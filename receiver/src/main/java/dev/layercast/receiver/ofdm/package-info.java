/** The OFDM frame that DVB-SH and DVB-T share: carriers, pilots, and the way from coded bits to samples. Internal. */
@NullMarked
package dev.layercast.receiver.ofdm;

import org.jspecify.annotations.NullMarked;
