/** The page that {@code --ui} serves. Internal. */
@NullMarked
package dev.layercast.tools.dashboard;

import org.jspecify.annotations.NullMarked;
