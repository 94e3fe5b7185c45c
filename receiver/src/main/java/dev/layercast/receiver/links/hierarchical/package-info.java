/** The link of Sadough's paper on receivers for hierarchical DVB-SH. Internal. */
@NullMarked
package dev.layercast.receiver.links.hierarchical;

import org.jspecify.annotations.NullMarked;
