/**
 * The public API: {@link dev.layercast.receiver.Receiver}, {@link dev.layercast.receiver.Transmitter}, their settings
 * and their status. The packages below this one are internal and may change in any release. Each enum prints as it is
 * spelled on the command line, and may gain constants. Serialised forms hold only within one release.
 */
@NullMarked
package dev.layercast.receiver;

import org.jspecify.annotations.NullMarked;
