/** Status, advice and plots, made from the measurements. Internal: it may change in any release. */
@NullMarked
package dev.layercast.receiver.status;

import org.jspecify.annotations.NullMarked;
