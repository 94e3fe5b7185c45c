/** Internal: what the commands need to use a HackRF. */
@NullMarked
package dev.layercast.tools.radio;

import org.jspecify.annotations.NullMarked;
