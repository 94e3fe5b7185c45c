package dev.layercast.tools.endpoints;

import java.io.IOException;

/** An output that has been checked and not yet created. */
public interface Pending<T> {
    T create() throws IOException;
}
