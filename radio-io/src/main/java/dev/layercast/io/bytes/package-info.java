/** Files and pipes as bytes and text, with errors that people can act on. Internal. */
@NullMarked
package dev.layercast.io.bytes;

import org.jspecify.annotations.NullMarked;
