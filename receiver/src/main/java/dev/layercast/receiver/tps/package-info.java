/** Transmission parameter signalling (EN 300 744 clause 4.6, EN 302 583 clause 5.7.4.3), both ways. Internal. */
@NullMarked
package dev.layercast.receiver.tps;

import org.jspecify.annotations.NullMarked;
