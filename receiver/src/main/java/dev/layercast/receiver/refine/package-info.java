/** Passes that improve the grid from what the decoders know. Internal: it may change in any release. */
@NullMarked
package dev.layercast.receiver.refine;

import org.jspecify.annotations.NullMarked;
