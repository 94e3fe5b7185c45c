/** Sample streams that pass through a simulated channel or change their rate and centre. Internal. */
@NullMarked
package dev.layercast.receiver.channel;

import org.jspecify.annotations.NullMarked;
