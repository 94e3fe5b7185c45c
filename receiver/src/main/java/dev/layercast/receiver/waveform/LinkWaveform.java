package dev.layercast.receiver.waveform;

import dev.layercast.dsp.Kernel;
import dev.layercast.io.PacketSink;
import dev.layercast.io.SampleSource;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.frame.Modem;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.pipeline.Controls;
import dev.layercast.receiver.pipeline.Pipeline;
import dev.layercast.receiver.pipeline.Waveform;
import dev.layercast.receiver.pipeline.Wiring;
import dev.layercast.receiver.ring.Ring;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** One of the papers' waveforms in the pipeline: a front end, workers that each decode whole frames, and the packets. */
public final class LinkWaveform implements Waveform {
    private static final int FRAME_SLOTS = 32;

    private final LinkKind kind;
    private final ReceiverSettings settings;
    private final List<Double> offsetsHz;

    /**
     * Of the settings it heeds the decoder, the iterations, the threads and the offset.
     *
     * @param offsetsHz where each antenna's signal is expected; empty if all are at the settings' offset
     */
    public LinkWaveform(LinkKind kind, ReceiverSettings settings, List<Double> offsetsHz) {
        this.kind = kind;
        this.settings = settings;
        this.offsetsHz = offsetsHz;
    }

    /** The whole receiver, with a source for each antenna. */
    public static Pipeline pipeline(
            LinkKind kind, List<SampleSource> antennas, ReceiverSettings settings, Map<Priority, PacketSink> sinks) {
        return new Pipeline(
                antennas, new LinkWaveform(kind, settings, List.of()), new Controls(settings), sinks, Kernel.best());
    }

    @Override
    public void connect(Wiring wiring) {
        int antennas = wiring.feeds().size();
        kind.requireAntennas(antennas);
        wiring.measurements.channel.waveform = kind.toString();
        Ring<FrameSlot> slots = wiring.addRing("frames", () -> new FrameSlot(kind.format(), antennas), FRAME_SLOTS);
        List<Double> expectedHz = offsetsHz.isEmpty() ? Collections.nCopies(antennas, settings.offsetHz()) : offsetsHz;
        wiring.addStage("front end", new FrameStage(kind, wiring, expectedHz, slots)::run);
        var unclaimed = new AtomicLong();
        List<Ring<FrameSlot>.Reader> workers = new ArrayList<>();
        for (int i = 0; i < settings.threads(); i++) {
            Ring<FrameSlot>.Reader reader = slots.newReader(List.of());
            workers.add(reader);
            wiring.addStage("decoder " + (i + 1), () -> decode(reader, unclaimed, wiring.controls));
        }
        Ring<FrameSlot>.Reader decoded = slots.newReader(workers);
        var packets = new PacketStage(kind, wiring);
        wiring.addStage("packets", () -> packets.run(decoded));
    }

    /** Each worker takes the next frame that no other has. It ends by the pipeline's halt. */
    private void decode(Ring<FrameSlot>.Reader reader, AtomicLong unclaimed, Controls controls) {
        Map<Integer, Modem.Demodulator> bySettings = new HashMap<>();
        while (true) {
            long number = unclaimed.getAndIncrement();
            reader.release(number - 1);
            FrameSlot slot = reader.get(number);
            if (slot.kind == FrameSlot.Kind.FRAME) {
                bySettings
                        .computeIfAbsent(
                                slot.header.settings(),
                                key -> kind.modem(slot.header).orElseThrow().newDemodulator(settings))
                        .demodulate(slot.header, slot.captured(), controls.shedding, slot.blocks);
            }
        }
    }
}
