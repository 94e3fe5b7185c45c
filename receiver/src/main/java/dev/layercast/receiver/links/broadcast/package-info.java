/** The real transmitter and receiver with a simulated channel between them. Internal. */
@NullMarked
package dev.layercast.receiver.links.broadcast;

import org.jspecify.annotations.NullMarked;
