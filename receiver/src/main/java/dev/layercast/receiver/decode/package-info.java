/** Scheduling, first pass and rescue of blocks, for any coding. Internal: it may change in any release. */
@NullMarked
package dev.layercast.receiver.decode;

import org.jspecify.annotations.NullMarked;
