package dev.layercast.receiver.waveform;

import dev.layercast.io.ts.Packets;
import dev.layercast.receiver.frame.DecodedBlock;
import dev.layercast.receiver.frame.FrameHeader;
import dev.layercast.receiver.frame.Modem;
import dev.layercast.receiver.frame.PacketPacker;
import dev.layercast.receiver.frame.PacketUnpacker;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.measure.LinkSignal;
import dev.layercast.receiver.pipeline.PacketBatch;
import dev.layercast.receiver.pipeline.PacketOutput;
import dev.layercast.receiver.pipeline.Timetable;
import dev.layercast.receiver.pipeline.Wiring;
import dev.layercast.receiver.ring.Ring;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes the decoded frames in order, and gives their packets to the output. A reception is an unbroken run of frames. */
final class PacketStage {
    /**
     * Across a break, the frames' numbers tell how much of the signal the samples lack. Past this much it is taken for a
     * new transmission.
     */
    private static final double LONGEST_CUT_SECONDS = 10;

    /** The signal has gone once so many frames have passed since the start of the last. */
    private static final int GONE_FRAMES = 3;

    /** Of a packet. It keeps a whole number of them from being rounded down on its way through the timetable. */
    private static final double ROUNDING = 1e-6;

    private final LinkKind kind;
    private final double frameSeconds;
    private final PacketOutput output;
    private final FrameMeter meter;
    private final List<PacketUnpacker> unpackers = new ArrayList<>();

    // The latest frame.
    private @Nullable FrameHeader last;
    private double lastSeconds;

    PacketStage(LinkKind kind, Wiring wiring) {
        this.kind = kind;
        frameSeconds = kind.format().seconds();
        output = wiring.output;
        meter = new FrameMeter(kind, wiring.measurements);
    }

    /** Runs to the end of the stream. */
    void run(Ring<FrameSlot>.Reader slots) {
        for (long number = 0; ; number++) {
            FrameSlot slot = slots.get(number);
            if (slot.kind == FrameSlot.Kind.FRAME) {
                unpack(slot);
                output.progress(meter.add(slot));
            } else if (slot.seconds > lastSeconds + GONE_FRAMES * frameSeconds) {
                end();
                output.progress(meter.passTo(slot.seconds));
            }
            if (slot.kind == FrameSlot.Kind.END_OF_STREAM) {
                end();
                output.close(meter.passTo(slot.seconds));
                return;
            }
            slots.release(number);
        }
    }

    private void unpack(FrameSlot slot) {
        boolean follows = last != null
                && slot.header.equals(last.plus(1))
                && Math.abs(slot.seconds - lastSeconds - frameSeconds) < frameSeconds / 2;
        if (!follows || unpackers.isEmpty()) {
            end();
            begin(slot);
        }
        last = slot.header;
        lastSeconds = slot.seconds;
        List<Priority> layers = Priority.of(unpackers.size());
        for (int i = 0; i < layers.size(); i++) {
            PacketUnpacker unpacker = unpackers.get(i);
            DecodedBlock block = slot.blocks.get(i);
            int due = unpacker.packetsDue();
            PacketBatch batch = output.claim(layers.get(i), slot.seconds + frameSeconds, due, PacketBatch.Extent.WHOLE);
            unpacker.unpack(block.bytes, batch.packets);
            batch.shed = block.shed;
            batch.count = block.shed ? 0 : due;
            batch.errored = block.shed ? 0 : unpacker.errored();
            batch.rescued = block.rescued ? batch.count - batch.errored : 0;
            batch.rawBits = block.rawBits;
            batch.rawErrors = block.rawErrors;
            output.publish();
        }
    }

    private void begin(FrameSlot slot) {
        Modem modem = kind.modem(slot.header).orElseThrow();
        LinkSignal signal = kind.signal(modem);
        Map<Priority, Double> pace = new EnumMap<>(Priority.class);
        for (Priority layer : signal.layers()) {
            unpackers.add(new PacketUnpacker(layer, modem.blockBytes(), slot.header.number()));
            pace.put(layer, signal.bitRate() / Packets.BITS);
        }
        double cutSeconds = 0;
        if (last != null && last.settings() == slot.header.settings() && slot.header.framesAfter(last) > 0) {
            long passed = last.number() + 1L;
            long packets = PacketPacker.packetsIn(passed + slot.header.framesAfter(last), modem.blockBytes())
                    - PacketPacker.packetsIn(passed, modem.blockBytes());
            cutSeconds = (packets + ROUNDING) * Packets.BITS / signal.bitRate() - (slot.seconds - lastSeconds);
        }
        output.begin(new Timetable(pace, Math.abs(cutSeconds) < LONGEST_CUT_SECONDS ? cutSeconds : 0));
        meter.lock(signal, slot.seconds + frameSeconds);
    }

    private void end() {
        if (!unpackers.isEmpty()) {
            unpackers.clear();
            output.end();
        }
    }
}
