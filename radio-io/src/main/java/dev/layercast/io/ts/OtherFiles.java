package dev.layercast.io.ts;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.bytes.RefusedException;
import dev.layercast.io.iq.FileNames;
import dev.layercast.io.iq.Recordings;
import java.io.IOException;
import java.nio.file.Path;

/** Says what an input is that was given as a transport stream and is none, and what to do with it. */
final class OtherFiles {
    private OtherFiles() {}

    /** Refuses what its first bytes give away, before it is searched for packets. */
    static void refuseByStart(ByteInput in, byte[] start) throws IOException {
        if (start.length == 0) {
            throw in.refusal("is empty; check the program that wrote it");
        }
        String head = new String(start, 0, Math.min(8, start.length), ISO_8859_1);
        if (head.matches("(?s)\0...(ftyp|moov|mdat)") || head.startsWith("\u001AE\u00DF\u00A3")) {
            throw in.refusal("is " + (head.charAt(0) == 0 ? "MP4" : "Matroska") + " and not a transport stream; "
                    + conversion(in));
        }
        // The exponents of large floats can pass for sync bytes, so a recording is not searched.
        if (start[0] != Packets.SYNC && isNamedAsSamples(in) && Recordings.looksLikeSamples(start)) {
            throw holdsSamples(in);
        }
    }

    /** For an input in whose first MiB no packet was found. */
    static RefusedException withoutPackets(ByteInput in, byte[] start) throws IOException {
        return Recordings.looksLikeSamples(start) || isNamedAsSamples(in)
                ? holdsSamples(in)
                : in.refusal("has no transport stream packets in its first MiB; " + conversion(in));
    }

    private static boolean isNamedAsSamples(ByteInput in) {
        return FileNames.isRecording(Path.of(in.name().replaceFirst("(?s).*[^\\w.-]", "")));
    }

    private static RefusedException holdsSamples(ByteInput in) {
        return in.refusal("is a recording of IQ samples and not a transport stream; transmit it with layercast replay,"
                + " or get its streams with layercast rx");
    }

    private static String conversion(ByteInput in) {
        return "convert it with: ffmpeg -i '" + in.name().replace("'", "'\\''") + "' -c copy -f mpegts converted.ts";
    }
}
