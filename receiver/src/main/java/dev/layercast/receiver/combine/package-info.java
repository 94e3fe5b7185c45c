/** Several antennas: each has a branch of its own up to the rows, which are aligned and added here. */
@NullMarked
package dev.layercast.receiver.combine;

import org.jspecify.annotations.NullMarked;
