/** Sample sources that wrap another: to cut it short, pace it, record it or change its level. Internal. */
@NullMarked
package dev.layercast.io.flow;

import org.jspecify.annotations.NullMarked;
