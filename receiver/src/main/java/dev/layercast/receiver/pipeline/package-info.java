/** The stages, their threads and rings, and what they report. Internal: it may change in any release. */
@NullMarked
package dev.layercast.receiver.pipeline;

import org.jspecify.annotations.NullMarked;
