package dev.layercast.io.radio;

/**
 * What is switched on at the antenna socket.
 *
 * @param amplifier the RF amplifier, about 11 dB in either direction
 * @param biasTee 3.3 V on the centre pin
 */
public record AntennaPort(boolean amplifier, boolean biasTee) {
    public static final AntennaPort PASSIVE = new AntennaPort(false, false);
}
