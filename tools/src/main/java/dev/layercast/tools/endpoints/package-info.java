/** The files, pipes and addresses that a command line names, as sources and sinks. Internal. */
@NullMarked
package dev.layercast.tools.endpoints;

import org.jspecify.annotations.NullMarked;
