/** Where samples and packets come from and go to. Public API; the packages below this one are internal. */
@NullMarked
package dev.layercast.io;

import org.jspecify.annotations.NullMarked;
