/** Reed-Solomon codes. Internal. */
@NullMarked
package dev.layercast.dsp.rs;

import org.jspecify.annotations.NullMarked;
