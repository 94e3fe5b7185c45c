/** Punctured convolutional codes of constraint length 7 and their Viterbi decoder. Internal. */
@NullMarked
package dev.layercast.dsp.viterbi;

import org.jspecify.annotations.NullMarked;
