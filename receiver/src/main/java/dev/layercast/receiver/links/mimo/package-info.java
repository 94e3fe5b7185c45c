/** The link of the paper on blind MIMO separation with help from the code. Internal. */
@NullMarked
package dev.layercast.receiver.links.mimo;

import org.jspecify.annotations.NullMarked;
