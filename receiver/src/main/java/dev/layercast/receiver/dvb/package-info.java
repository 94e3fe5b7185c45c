/** The DVB OFDM waveform: front end, estimator and decoding, wired together. Internal: it may change in any release. */
@NullMarked
package dev.layercast.receiver.dvb;

import org.jspecify.annotations.NullMarked;
