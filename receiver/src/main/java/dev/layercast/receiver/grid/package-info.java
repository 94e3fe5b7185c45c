/** Soft bits, cells and channel estimates, kept where they were received. Internal: it may change in any release. */
@NullMarked
package dev.layercast.receiver.grid;

import org.jspecify.annotations.NullMarked;
