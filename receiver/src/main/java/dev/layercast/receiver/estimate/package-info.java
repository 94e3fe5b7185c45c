/** Channel and noise from the pilots, and the TPS that they make readable. Internal: it may change in any release. */
@NullMarked
package dev.layercast.receiver.estimate;

import org.jspecify.annotations.NullMarked;
