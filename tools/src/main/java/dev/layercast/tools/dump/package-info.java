/** The NumPy files of {@code --dump} and {@code --channel-estimate}. Internal. */
@NullMarked
package dev.layercast.tools.dump;

import org.jspecify.annotations.NullMarked;
