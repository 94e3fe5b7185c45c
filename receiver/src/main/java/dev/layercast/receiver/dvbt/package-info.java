/** The channel coding of DVB-T, EN 300 744 clause 4.3, in both directions. Internal. */
@NullMarked
package dev.layercast.receiver.dvbt;

import org.jspecify.annotations.NullMarked;
