package dev.layercast.receiver.pipeline;

/** What turns samples into packets and measurements. */
public interface Waveform {
    /**
     * Adds its rings and stages, in the order in which data flows. One of them writes the packets, and ends them with
     * a batch whose count is -1.
     */
    void connect(Wiring wiring);
}
