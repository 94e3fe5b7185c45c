/** From the grid to packets: the schedule of blocks, the first pass and rescue. Internal: it may change in any release. */
@NullMarked
package dev.layercast.receiver.decode;

import org.jspecify.annotations.NullMarked;
