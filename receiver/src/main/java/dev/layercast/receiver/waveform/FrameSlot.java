package dev.layercast.receiver.waveform;

import dev.layercast.receiver.frame.Capture;
import dev.layercast.receiver.frame.DecodedBlock;
import dev.layercast.receiver.frame.FrameFormat;
import dev.layercast.receiver.frame.FrameHeader;
import dev.layercast.receiver.links.Priority;
import java.util.List;
import java.util.stream.Stream;

/** A slot of the ring behind the front end: a frame on its way through a decoder, or a mark in the stream. */
final class FrameSlot {
    enum Kind {
        FRAME,
        /** There is no signal, and no frame will end before {@link #seconds}. */
        SEARCHING,
        END_OF_STREAM
    }

    final List<Capture> captures;
    final List<DecodedBlock> blocks =
            Stream.generate(DecodedBlock::new).limit(Priority.values().length).toList();

    Kind kind = Kind.SEARCHING;

    /** When the frame starts. */
    double seconds;

    FrameHeader header = new FrameHeader(0, 0);

    /** How many of the captures hold the frame. */
    int captured;

    double cfoHz;
    double clockPpm;

    FrameSlot(FrameFormat format, int antennas) {
        captures = Stream.generate(() -> new Capture(format)).limit(antennas).toList();
    }

    List<Capture> captured() {
        return captures.subList(0, captured);
    }
}
