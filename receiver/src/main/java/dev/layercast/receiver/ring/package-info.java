/** Disruptor rings as the stages use them. Internal: it may change in any release. */
@NullMarked
package dev.layercast.receiver.ring;

import org.jspecify.annotations.NullMarked;
