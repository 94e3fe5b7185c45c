/** Algorithms that know no standard. Internal, as are the packages below: they may change in any release. */
@NullMarked
package dev.layercast.dsp;

import org.jspecify.annotations.NullMarked;
