/** What the simulator runs: whole links from data bits to decisions, one package for each. Internal. */
@NullMarked
package dev.layercast.receiver.links;

import org.jspecify.annotations.NullMarked;
