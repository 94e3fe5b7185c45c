/** Any radio that SoapySDR has a module for, through JNA. Both are loaded on first use. Internal. */
@NullMarked
package dev.layercast.io.soapy;

import org.jspecify.annotations.NullMarked;
