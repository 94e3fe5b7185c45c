/** The link of the paper on an iterative receiver for non-uniform QAM in WCDMA. Internal. */
@NullMarked
package dev.layercast.receiver.links.wcdma;

import org.jspecify.annotations.NullMarked;
