/** Threads, sources and sinks, for any waveform. Internal: it may change in any release. */
@NullMarked
package dev.layercast.receiver.pipeline;

import org.jspecify.annotations.NullMarked;
