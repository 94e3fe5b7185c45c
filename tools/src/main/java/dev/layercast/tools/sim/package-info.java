/** The sim command, with one subcommand for each link. Internal. */
@NullMarked
package dev.layercast.tools.sim;

import org.jspecify.annotations.NullMarked;
