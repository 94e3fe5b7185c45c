package dev.layercast.io.programme;

import dev.layercast.io.bytes.Text;
import org.jspecify.annotations.Nullable;

/** A programme of a transport stream. Its name and provider come from the air, and are null where none was sent. */
public record Programme(
        int number, @Nullable String name, @Nullable String provider) {
    /** Safe for a terminal. */
    @Override
    public String toString() {
        return Text.printable(
                number + (name == null ? "" : " " + name) + (provider == null ? "" : " (" + provider + ")"));
    }
}
