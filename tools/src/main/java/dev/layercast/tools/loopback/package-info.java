/** {@code layercast loopback}: the transmitter, a channel or two radios, and the receiver. Internal. */
@NullMarked
package dev.layercast.tools.loopback;

import org.jspecify.annotations.NullMarked;
