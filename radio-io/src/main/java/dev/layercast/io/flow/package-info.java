/** Sample sources that wrap another: to cut it short, pace, measure, buffer or record it, or set its level. Internal. */
@NullMarked
package dev.layercast.io.flow;

import org.jspecify.annotations.NullMarked;
