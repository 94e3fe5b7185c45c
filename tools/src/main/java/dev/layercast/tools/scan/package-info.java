/** {@code layercast scan}. Internal. */
@NullMarked
package dev.layercast.tools.scan;

import org.jspecify.annotations.NullMarked;
