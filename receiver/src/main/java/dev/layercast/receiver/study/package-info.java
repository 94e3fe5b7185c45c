/** What studies of recordings need beside the receiver: where to start, what was sent, and added noise. Internal: it may change in any release. */
@NullMarked
package dev.layercast.receiver.study;

import org.jspecify.annotations.NullMarked;
