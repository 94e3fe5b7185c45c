/** {@code layercast bench}. Internal. */
@NullMarked
package dev.layercast.tools.bench;

import org.jspecify.annotations.NullMarked;
