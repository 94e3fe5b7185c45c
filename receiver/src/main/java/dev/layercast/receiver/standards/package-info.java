/** The choice between the standards on the DVB OFDM frame. Internal: it may change in any release. */
@NullMarked
package dev.layercast.receiver.standards;

import org.jspecify.annotations.NullMarked;
