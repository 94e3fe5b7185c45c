package dev.layercast.tools.radio;

import dev.layercast.io.radio.AntennaPort;
import picocli.CommandLine.Option;

/** What is switched on at a radio's antenna socket. */
final class PortOptions {
    @Option(names = "--amp", description = "Switch on a HackRF's RF amplifier, about 11 dB.")
    private boolean amplifier;

    @Option(names = "--bias-tee", description = "Power the antenna socket: 3.3 V on a HackRF.")
    private boolean biasTee;

    boolean isGiven() {
        return amplifier || biasTee;
    }

    AntennaPort port() {
        return new AntennaPort(amplifier, biasTee);
    }
}
