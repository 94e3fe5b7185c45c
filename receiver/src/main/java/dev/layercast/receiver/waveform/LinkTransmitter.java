package dev.layercast.receiver.waveform;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.filter.Interpolator;
import dev.layercast.io.PacketSource;
import dev.layercast.io.SampleSource;
import dev.layercast.receiver.frame.FrameFormat;
import dev.layercast.receiver.frame.FrameHeader;
import dev.layercast.receiver.frame.Modem;
import dev.layercast.receiver.frame.PacketPacker;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.transmit.NullPackets;
import dev.layercast.receiver.transmit.PaddedPackets;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Turns transport streams into a modem's samples at the native rate, with the antennas interleaved as in a file. Null
 * packets go first and last, so that every packet can be received.
 */
public final class LinkTransmitter implements SampleSource {
    /** The magnitude at each antenna, as for DVB. */
    public static final float RMS = 0.2f;

    /** Of null packets before the streams: time for a receiver to measure the DC that a radio adds. */
    public static final double LEAD_SECONDS = 0.03;

    /** After the frame with the last packet: its echoes and pulses must have room, and a clock error must not cut it. */
    private static final int TAIL_FRAMES = 2;

    private final Modem modem;
    private final Modem.Modulator modulator;
    private final List<PacketSource> sources;
    private final List<PaddedPackets> streams = new ArrayList<>();
    private final List<PacketPacker> packers = new ArrayList<>();
    private final List<byte[]> blocks = new ArrayList<>();
    private final List<Cells> frames = new ArrayList<>();
    private final Interpolator shaper = Interpolator.ofRootPulse(FrameFormat.PULSE, 1, Kernel.best());

    /** For each antenna, as I, Q, I, Q: the end of the frame before, and this one. */
    private final float[][] symbols;

    private final float[] shaped;
    private final float[] samples;
    private FrameHeader header;
    private int taken;
    private int tailFrames;

    /** A layer without a stream carries null packets. */
    public LinkTransmitter(Modem modem, Map<Priority, ? extends PacketSource> packets) {
        this.modem = modem;
        modulator = modem.newModulator();
        sources = List.copyOf(packets.values());
        FrameFormat format = modem.format();
        long leadPackets =
                (long) Math.ceil(LEAD_SECONDS / format.seconds() * PacketPacker.packetsPerBlock(modem.blockBytes()));
        for (Priority layer : Priority.of(modem.neededCnDb().size())) {
            PacketSource source = packets.get(layer);
            var stream =
                    new PaddedPackets(source == null ? packet -> false : source, new NullPackets(layer), leadPackets);
            streams.add(stream);
            packers.add(new PacketPacker(stream, layer, modem.blockBytes()));
            blocks.add(new byte[modem.blockBytes()]);
        }
        for (int i = 0; i < modem.antennas(); i++) {
            frames.add(new Cells(format.symbols()));
        }
        symbols = new float[modem.antennas()][2 * (format.symbols() + 2 * shaper.reach() + 1)];
        shaped = new float[4 * format.symbols()];
        samples = new float[modem.antennas() * shaped.length];
        taken = samples.length;
        header = new FrameHeader(modem.settings(), 0);
    }

    /** About how much longer than its packets a transmission lasts. */
    public static double paddingSeconds(FrameFormat format) {
        return LEAD_SECONDS + TAIL_FRAMES * format.seconds();
    }

    /** Of all antennas together. */
    @Override
    public double sampleRateHz() {
        return modem.antennas() * modem.format().nativeRateHz();
    }

    @Override
    public int read(float[] iq) throws IOException {
        if (taken == samples.length) {
            if (streams.stream().allMatch(PaddedPackets::hasEnded) && tailFrames++ >= TAIL_FRAMES) {
                return -1;
            }
            nextFrame();
        }
        int vectorFloats = 2 * modem.antennas();
        int count = Math.min(iq.length / vectorFloats * vectorFloats, samples.length - taken);
        System.arraycopy(samples, taken, iq, 0, count);
        taken += count;
        return count / 2;
    }

    /** Closes the packet sources. */
    @Override
    public void close() throws IOException {
        for (PacketSource source : sources) {
            source.close();
        }
    }

    private void nextFrame() throws IOException {
        for (int i = 0; i < packers.size(); i++) {
            packers.get(i).fill(blocks.get(i));
        }
        modulator.modulate(header, blocks, frames);
        header = header.plus(1);
        int length = modem.format().symbols();
        for (int antenna = 0; antenna < symbols.length; antenna++) {
            float[] held = symbols[antenna];
            Cells frame = frames.get(antenna);
            int kept = held.length - 2 * length;
            System.arraycopy(held, 2 * length, held, 0, kept);
            for (int t = 0; t < length; t++) {
                held[kept + 2 * t] = RMS * frame.re[t];
                held[kept + 2 * t + 1] = RMS * frame.im[t];
            }
            shaper.evaluate(held, shaper.reach(), 0.5, shaped, 0, 2 * length);
            for (int n = 0, at = 2 * antenna; n < shaped.length; n += 2, at += 2 * symbols.length) {
                samples[at] = shaped[n];
                samples[at + 1] = shaped[n + 1];
            }
        }
        taken = 0;
    }
}
