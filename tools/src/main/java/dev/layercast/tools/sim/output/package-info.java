/** The folder of a run: its record, checkpoint, tables and plots. Internal. */
@NullMarked
package dev.layercast.tools.sim.output;

import org.jspecify.annotations.NullMarked;
