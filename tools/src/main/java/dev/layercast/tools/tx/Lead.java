package dev.layercast.tools.tx;

import dev.layercast.io.PacketSource;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Standard;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.ofdm.CarrierMap;
import dev.layercast.receiver.ofdm.Mode;
import dev.layercast.receiver.transmit.NullPackets;
import java.io.IOException;

/** A layer's packets after some seconds of null packets, for receivers that take longer to start than ours. */
final class Lead implements PacketSource {
    /** Time for a tuner's gain and synchronisation to settle. */
    static final double SETTLING_SECONDS = 0.5;

    /** The longest SH frame, that of QPSK, is 544 symbols of 2K: this many samples before the guard interval is added. */
    private static final double SH_FRAME_SAMPLES = 544 * 2048;

    private static final double LONGEST_GUARD = 1.25;

    private final PacketSource in;
    private final NullPackets nulls;
    private long packetsLeft;

    Lead(PacketSource in, Emission emission, Priority layer, double seconds) {
        this.in = in;
        nulls = new NullPackets(layer);
        packetsLeft = (long) Math.ceil(seconds * emission.packetsPerSecond(layer));
    }

    /**
     * Enough for a receiver that settles, waits for a super-frame to start, reads all of its TPS, and in DVB-SH then
     * waits for an SH frame to start.
     */
    static double secondsForRadio(Signal signal) {
        double superFrame = CarrierMap.SYMBOLS_PER_SUPER_FRAME * Mode.of(signal).symbolSeconds();
        double shFrame = signal.standard() == Standard.DVB_T
                ? 0
                : LONGEST_GUARD * SH_FRAME_SAMPLES / signal.bandwidth().sampleRateHz();
        return SETTLING_SECONDS + 2 * superFrame + shFrame;
    }

    @Override
    public boolean read(byte[] packet) throws IOException {
        return packetsLeft-- > 0 ? nulls.read(packet) : in.read(packet);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
