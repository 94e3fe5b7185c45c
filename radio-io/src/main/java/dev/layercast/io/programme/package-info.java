/** The programmes of a transport stream, from its PAT, PMT and SDT. Internal. */
@NullMarked
package dev.layercast.io.programme;

import org.jspecify.annotations.NullMarked;
