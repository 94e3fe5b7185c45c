/** The HackRF as a source and a sink of samples, through usb4java, which is loaded on first use. Internal. */
@NullMarked
package dev.layercast.io.hackrf;

import org.jspecify.annotations.NullMarked;
