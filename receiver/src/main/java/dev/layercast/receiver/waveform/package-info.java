/** The papers' links on real samples: their transmitter, and their stages in the pipeline. Internal. */
@NullMarked
package dev.layercast.receiver.waveform;

import org.jspecify.annotations.NullMarked;
