/** What the stages have measured. They write, and everything else only reads. Internal: it may change in any release. */
@NullMarked
package dev.layercast.receiver.measure;

import org.jspecify.annotations.NullMarked;
