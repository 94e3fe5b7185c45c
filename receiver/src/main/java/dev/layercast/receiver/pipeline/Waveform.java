package dev.layercast.receiver.pipeline;

/** What turns samples into packets and measurements. */
public interface Waveform {
    /**
     * Adds its rings and stages, in the order in which data flows. One of them writes to the wiring's
     * {@link PacketOutput}, and closes it.
     */
    void connect(Wiring wiring);
}
