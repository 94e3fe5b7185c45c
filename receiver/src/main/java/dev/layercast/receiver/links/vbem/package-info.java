/** The link of the paper on VB-EM channel estimation for hierarchical OFDM. Internal. */
@NullMarked
package dev.layercast.receiver.links.vbem;

import org.jspecify.annotations.NullMarked;
