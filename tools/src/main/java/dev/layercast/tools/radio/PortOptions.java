package dev.layercast.tools.radio;

import dev.layercast.io.hackrf.AntennaPort;
import picocli.CommandLine.Option;

/** What is switched on at a board's antenna socket. */
final class PortOptions {
    @Option(names = "--amp", description = "Switch on the RF amplifier, about 11 dB.")
    private boolean amplifier;

    @Option(names = "--bias-tee", description = "Put 3.3 V on the antenna socket.")
    private boolean biasTee;

    boolean isGiven() {
        return amplifier || biasTee;
    }

    AntennaPort port() {
        return new AntennaPort(amplifier, biasTee);
    }
}
