/** What all radios have in common, whichever driver reaches them. Internal. */
@NullMarked
package dev.layercast.io.radio;

import org.jspecify.annotations.NullMarked;
