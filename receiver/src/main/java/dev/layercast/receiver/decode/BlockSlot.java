package dev.layercast.receiver.decode;

import dev.layercast.receiver.pipeline.Timetable;
import org.jspecify.annotations.Nullable;

/** A slot of the ring that the first pass and rescue share. */
final class BlockSlot {
    enum Kind {
        /** Packets are due from now on, by the {@link #timetable}. */
        START_OF_RECEPTION,
        BLOCK,
        END_OF_RECEPTION,
        PROGRESS,
        END_OF_STREAM
    }

    Kind kind = Kind.BLOCK;

    /** Rescue, the last reader, clears it, so that no slot keeps an old grid alive. */
    @Nullable
    Reception<?> reception;

    /** Which of the reception's blocks. */
    int index;

    @Nullable
    Timetable timetable;

    /** The time of the progress, or of the end of the stream. */
    double seconds;
}
