package dev.layercast.receiver;

import dev.layercast.io.PacketSource;
import dev.layercast.io.SampleSource;
import dev.layercast.receiver.ofdm.CarrierMap;
import dev.layercast.receiver.ofdm.Mode;
import dev.layercast.receiver.ofdm.SymbolModulator;
import dev.layercast.receiver.tps.TpsWriter;
import dev.layercast.receiver.transmit.LayerFeed;
import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;

/**
 * Turns transport streams into the samples of a DVB-SH or DVB-T signal, at the native rate of its bandwidth and with an
 * RMS magnitude of 0.2. It only makes samples: nothing goes on the air.
 *
 * <p>Every packet given to it can be received. The first sample starts a super-frame, and null packets go first, for
 * long enough that a receiver can lock. A stream that has ended is padded with null packets; once all have ended the
 * interleavers are flushed and the samples end. Packets are read as fast as the signal carries them, so a stream that
 * must play in real time should be multiplexed at {@link #bitRate}.
 *
 * <p>The same packets always give the same samples. One thread reads it, and reading allocates nothing.
 */
public final class Transmitter implements SampleSource {
    private static final PacketSource NOTHING = packet -> false;

    private final Signal signal;
    private final PacketSource hp;
    private final PacketSource lp;
    private final LayerFeed[] feeds;
    private final SymbolModulator modulator;
    private final float[] symbolIq;
    private TpsWriter tps;
    private int taken;
    private long symbols;

    /** Sends one stream as HP. If the signal has an LP layer, that carries null packets. */
    public Transmitter(Signal signal, PacketSource hp) {
        this(signal, List.of(hp));
    }

    /**
     * Sends two streams.
     *
     * @throws IllegalArgumentException if the signal has no hierarchy
     */
    public Transmitter(Signal signal, PacketSource hp, PacketSource lp) {
        this(signal, List.of(hp, lp));
    }

    private Transmitter(Signal signal, List<PacketSource> sources) {
        if (sources.size() > signal.layers().size()) {
            throw new IllegalArgumentException(
                    "a signal without hierarchy has no LP layer; use alpha 1, 2 or 4, or leave the LP stream out");
        }
        this.signal = signal;
        hp = sources.get(0);
        lp = sources.size() > 1 ? sources.get(1) : NOTHING;
        feeds = signal.layers().stream()
                .map(layer -> new LayerFeed(signal, layer, layer == Layer.HP ? hp : lp))
                .toArray(LayerFeed[]::new);
        modulator = new SymbolModulator(signal);
        tps = new TpsWriter(signal);
        symbolIq = new float[2 * Mode.of(signal).symbolSamples()];
        taken = symbolIq.length;
    }

    /**
     * The bits a second of the transport stream that a layer carries, sync bytes included.
     *
     * @throws IllegalArgumentException if the signal does not have the layer
     */
    public static double bitRate(Signal signal, Layer layer) {
        return LayerFeed.bitRate(signal, layer);
    }

    /**
     * Sets the cell identifier in the TPS. Without this call none is sent. In DVB-SH, 0 stands for none.
     *
     * @throws IllegalArgumentException unless it is 0 to 65535
     * @throws IllegalStateException after the first read
     */
    public void setCellId(int cellId) {
        if (cellId < 0 || cellId > 0xFFFF) {
            throw new IllegalArgumentException("the cell identifier must be 0 to 65535, not " + cellId);
        } else if (symbols > 0) {
            throw new IllegalStateException("the cell identifier must be set before the first read");
        }
        tps = new TpsWriter(signal, OptionalInt.of(cellId));
    }

    @Override
    public double sampleRateHz() {
        return signal.bandwidth().sampleRateHz();
    }

    /**
     * Fills {@code iq} unless the signal ends first.
     *
     * @throws IOException what a packet source threw, or if a packet does not start with the sync byte 0x47
     */
    @Override
    public int read(float[] iq) throws IOException {
        int room = iq.length / 2 * 2;
        int stored = 0;
        while (stored < room) {
            if (taken == symbolIq.length) {
                if (isFlushed()) {
                    return stored == 0 ? -1 : stored / 2;
                }
                nextSymbol();
            }
            int count = Math.min(room - stored, symbolIq.length - taken);
            System.arraycopy(symbolIq, taken, iq, stored, count);
            taken += count;
            stored += count;
        }
        return stored / 2;
    }

    /** Closes the packet sources. */
    @Override
    public void close() throws IOException {
        try (lp) {
            hp.close();
        }
    }

    private boolean isFlushed() {
        for (LayerFeed feed : feeds) {
            if (!feed.isFlushed()) {
                return false;
            }
        }
        return true;
    }

    private void nextSymbol() throws IOException {
        int inFrame = (int) (symbols % CarrierMap.SYMBOLS_PER_FRAME);
        for (LayerFeed feed : feeds) {
            modulator.place(feed.layer(), inFrame, feed.next());
        }
        modulator.modulate(inFrame, tps.sign(symbols++), symbolIq);
        taken = 0;
    }
}
