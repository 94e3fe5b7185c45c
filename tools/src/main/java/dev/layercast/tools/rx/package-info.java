/** {@code layercast rx}: from samples to packets, with the status and the report. Internal. */
@NullMarked
package dev.layercast.tools.rx;

import org.jspecify.annotations.NullMarked;
