/** Finds what a stretch of samples holds: its multiplexes, and whatever else is there. Internal. */
@NullMarked
package dev.layercast.receiver.scan;

import org.jspecify.annotations.NullMarked;
