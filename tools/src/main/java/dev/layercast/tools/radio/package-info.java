/** What the commands need to use a radio. Internal. */
@NullMarked
package dev.layercast.tools.radio;

import org.jspecify.annotations.NullMarked;
