package dev.layercast.receiver.measure;

import dev.layercast.dsp.Kernel;
import dev.layercast.receiver.Layer;

/** Everything that one receiver has measured. Each figure has one stage that writes it, and any thread may read. */
public final class Measurements {
    public final InputReadings input = new InputReadings();
    public final FrontEndReadings frontEnd = new FrontEndReadings();
    public final ChannelReadings channel = new ChannelReadings();

    /** The version of the hot loops. */
    public final Kernel kernel;

    /** Whether the first pass has left out a block of LP. */
    public volatile boolean hasShedLp;

    /** Whether the run is over. */
    public volatile boolean ended;

    private final PacketCounts hp = new PacketCounts();
    private final PacketCounts lp = new PacketCounts();

    public Measurements(Kernel kernel) {
        this.kernel = kernel;
    }

    public PacketCounts packets(Layer layer) {
        return layer == Layer.HP ? hp : lp;
    }
}
