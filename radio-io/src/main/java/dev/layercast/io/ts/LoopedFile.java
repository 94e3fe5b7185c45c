package dev.layercast.io.ts;

import dev.layercast.io.PacketSource;
import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.bytes.Compression;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A file, once or over and over. Continuity counters, PCRs and PES time stamps run on across each seam. */
final class LoopedFile implements PacketSource {
    private static final int PIDS = Packets.NULL_PID + 1;

    /** A longer step, or a step back, is a new time base and takes no time. */
    private static final long LONGEST_STEP_STAMPS = 5 * 90_000;

    private final Path path;
    private final Track[] tracks = new Track[PIDS];
    private final long mostPasses;
    private final TsReader firstPass;
    private TsReader reader;
    private boolean hasPackets;
    private long passes;
    private long passStamps;

    /** What is known of one PID. */
    private static final class Track {
        final Clock pcrs = new Clock();
        final Clock decodingTimes = new Clock();
        long pass;
        int lastCounter;
        int counterShift;
    }

    /** The time that a series of stamps spans, in ticks of 90 kHz. */
    private static final class Clock {
        long first;
        long last = -1;
        long span;
        long shortestStep;

        void add(long stamp) {
            long step = Math.floorMod(stamp - last, Packets.STAMP_WRAP);
            if (last >= 0 && step > 0 && step <= LONGEST_STEP_STAMPS) {
                span += step;
                shortestStep = shortestStep == 0 ? step : Math.min(shortestStep, step);
            }
            first = last < 0 ? stamp : first;
            last = stamp;
        }

        long duration() {
            return span + shortestStep;
        }

        /** What makes the first stamp follow the last. It differs from the duration if clips were joined. */
        long seam() {
            return Math.floorMod(last - first + shortestStep, Packets.STAMP_WRAP);
        }
    }

    LoopedFile(Path path, long mostPasses) throws IOException {
        this.path = path;
        this.mostPasses = mostPasses;
        firstPass = open();
        reader = firstPass;
    }

    /** Those of one pass. Any thread may ask. */
    long damagedPackets() {
        return firstPass.damagedPackets();
    }

    @Override
    public boolean read(byte[] packet) throws IOException {
        if (mostPasses == 1) {
            return reader.read(packet);
        }
        while (!reader.read(packet)) {
            if (passes + 1 == mostPasses || !hasPackets) {
                return false;
            }
            reader.close();
            reader = open();
            if (passes++ == 0) {
                passStamps = lengthStamps();
            }
        }
        hasPackets = true;
        int pid = Packets.pid(packet, 0);
        if (pid != Packets.NULL_PID && !Packets.isFlagged(packet, 0)) {
            if (tracks[pid] == null) {
                tracks[pid] = new Track();
            }
            continueCounter(packet, tracks[pid]);
            continueClocks(packet, tracks[pid]);
        }
        return true;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    /** PCRs may be further apart than pictures, so they decide only where they outlast the longest track. */
    private long lengthStamps() {
        List<Track> seen = Stream.of(tracks).filter(Objects::nonNull).toList();
        Clock longest = seen.stream()
                .map(track -> track.decodingTimes)
                .filter(clock -> clock.last >= 0)
                .max(Comparator.comparingLong(Clock::duration))
                .orElse(null);
        Clock deciding = seen.stream()
                .map(track -> track.pcrs)
                .filter(clock -> clock.last >= 0 && (longest == null || clock.span >= longest.duration()))
                .max(Comparator.comparingLong(Clock::duration))
                .orElse(longest);
        return deciding == null ? 0 : deciding.seam();
    }

    private void continueCounter(byte[] packet, Track track) {
        if (track.pass != passes) {
            track.pass = passes;
            track.counterShift = track.lastCounter + (Packets.hasPayload(packet) ? 1 : 0) - packet[3];
        }
        track.lastCounter = packet[3] + track.counterShift & 0xF;
        packet[3] = (byte) (packet[3] & 0xF0 | track.lastCounter);
    }

    private void continueClocks(byte[] packet, Track track) {
        long shift = passes * passStamps & Packets.STAMP_WRAP - 1;
        if (Packets.hasPcr(packet)) {
            track.pcrs.add(Packets.pcr(packet) / Packets.PCR_TICKS_PER_STAMP);
            if (shift != 0) {
                Packets.addToPcr(packet, shift * Packets.PCR_TICKS_PER_STAMP);
            }
        }
        int presentation = Packets.presentationStampAt(packet);
        int decoding = Packets.decodingStampAt(packet);
        if (presentation >= 0) {
            track.decodingTimes.add(Packets.stamp(packet, decoding));
            Packets.addToStamp(packet, presentation, shift);
            if (decoding != presentation) {
                Packets.addToStamp(packet, decoding, shift);
            }
        }
    }

    private TsReader open() throws IOException {
        return new TsReader(Compression.unpacked(ByteInput.open(path)));
    }
}
