/** {@code layercast tx}: from packets to samples. Internal. */
@NullMarked
package dev.layercast.tools.tx;

import org.jspecify.annotations.NullMarked;
