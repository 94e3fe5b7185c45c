/** MPEG transport streams (ISO/IEC 13818-1) in files, pipes and UDP, and test packets. Internal. */
@NullMarked
package dev.layercast.io.ts;

import org.jspecify.annotations.NullMarked;
