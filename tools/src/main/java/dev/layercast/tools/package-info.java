/**
 * The entry point. A sample goes through {@code tx}, {@code channel} and {@code rx}, and {@code loopback} joins the three.
 * Everything in this module is internal; its interface is the command line.
 */
@NullMarked
package dev.layercast.tools;

import org.jspecify.annotations.NullMarked;
