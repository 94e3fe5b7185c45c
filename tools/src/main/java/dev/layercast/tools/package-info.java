/** The entry point. Everything in this module is internal; its interface is the command line. */
@NullMarked
package dev.layercast.tools;

import org.jspecify.annotations.NullMarked;
