package dev.layercast.receiver.decode;

import org.jspecify.annotations.Nullable;

/** A slot of the ring that the first pass and rescue share. */
final class BlockSlot {
    enum Kind {
        BLOCK,
        END_OF_RECEPTION,
        END_OF_STREAM
    }

    Kind kind = Kind.BLOCK;

    /** Rescue, the last reader, clears it, so that no slot keeps an old grid alive. */
    @Nullable
    Reception<?> reception;

    /** Which of the reception's blocks. */
    int index;
}
