package dev.layercast.receiver.pipeline;

import dev.layercast.io.PacketSource;
import dev.layercast.receiver.links.Priority;
import org.jspecify.annotations.Nullable;

/** A slot of the ring before the output. A waveform fills it through {@link PacketOutput}. */
public final class PacketBatch {
    /** No coding gives out more at a time. */
    public static final int MOST_PACKETS = 210;

    /** Whether all of a block lies inside its reception. */
    public enum Extent {
        WHOLE,
        CUT_AT_START,
        CUT_AT_END
    }

    enum Kind {
        BLOCK,
        BEGIN,
        END,
        PROGRESS,
        END_OF_STREAM
    }

    /** The packets that leave, end to end. There may be none. */
    public final byte[] packets = new byte[MOST_PACKETS * PacketSource.PACKET_BYTES];

    public int count;
    public int errored;
    public int rescued;

    /** Whether the block was left undecoded to save time. */
    public boolean shed;

    /** Coded bits that were compared with the block encoded again, and those of them that were wrong. */
    public int rawBits;

    public double rawErrors;

    Kind kind = Kind.BLOCK;
    Priority layer = Priority.HP;
    Extent extent = Extent.WHOLE;
    double seconds;

    /** The packets that the block carries. */
    int carried;

    @Nullable
    Timetable timetable;
}
