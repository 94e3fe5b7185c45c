/** What all commands share: options, their spellings, the terminal and the exit status. Internal. */
@NullMarked
package dev.layercast.tools.cli;

import org.jspecify.annotations.NullMarked;
