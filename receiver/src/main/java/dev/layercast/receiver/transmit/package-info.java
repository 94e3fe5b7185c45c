/** What a transmitter adds around the packets it is given, so that each of them can be received. Internal. */
@NullMarked
package dev.layercast.receiver.transmit;

import org.jspecify.annotations.NullMarked;
