/** {@code layercast replay}. Internal. */
@NullMarked
package dev.layercast.tools.replay;

import org.jspecify.annotations.NullMarked;
