/** {@code layercast analyse}: recordings through decoders, estimators and added noise, on the simulator's engine. Internal. */
@NullMarked
package dev.layercast.tools.analyse;

import org.jspecify.annotations.NullMarked;
