package dev.layercast.io.ts;

import java.util.Locale;
import java.util.function.LongSupplier;

/** Tells the user what befell a stream on its way: the first late picture at once, and the totals at the end. */
final class StreamRemarks {
    private final String name;
    private final TransportStreams.Sending sending;
    private final LongSupplier damagedPackets;
    private long overduePackets;
    private double latestSeconds;
    private boolean ended;

    StreamRemarks(String name, TransportStreams.Sending sending, LongSupplier damagedPackets) {
        this.name = name;
        this.sending = sending;
        this.damagedPackets = damagedPackets;
    }

    synchronized void overdue(double seconds) {
        latestSeconds = Math.max(latestSeconds, seconds);
        if (overduePackets++ == 0) {
            say(
                    "warning: a burst makes pictures late, so that they leave after their decoding time; even out the"
                            + " sender (ffmpeg -maxrate %1$.0fk -bufsize %2$.0fk), give it more delay (ffmpeg -muxdelay 2),"
                            + " or send a file",
                    0.8 * sending.bitRate() / 1e3, 0.4 * sending.bitRate() / 1e3);
        }
    }

    synchronized void end() {
        long damaged = damagedPackets.getAsLong();
        if (!ended && damaged > 0) {
            say("dropped %d damaged packet%s", damaged, damaged == 1 ? "" : "s");
        }
        if (!ended && overduePackets > 0) {
            say("%d packets were overdue, by up to %.2f s", overduePackets, latestSeconds);
        }
        ended = true;
    }

    private void say(String format, Object... values) {
        sending.notes().accept(name + ": " + String.format(Locale.ROOT, format, values));
    }
}
