/** Finds the frames of the papers' waveforms by their beacon, and follows their timing, frequency and paths. Internal. */
@NullMarked
package dev.layercast.receiver.sync;

import org.jspecify.annotations.NullMarked;
