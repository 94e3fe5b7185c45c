/** The link of the paper on layered coding with a non-coherent and a coherent layer. Internal. */
@NullMarked
package dev.layercast.receiver.links.noncoherent;

import org.jspecify.annotations.NullMarked;
