/** The commands and their options. Internal. */
@NullMarked
package dev.layercast.tools.cli;

import org.jspecify.annotations.NullMarked;
