/** {@code layercast channel}: from samples to impaired samples. Internal. */
@NullMarked
package dev.layercast.tools.channel;

import org.jspecify.annotations.NullMarked;
