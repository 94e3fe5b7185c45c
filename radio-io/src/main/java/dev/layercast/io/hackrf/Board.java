package dev.layercast.io.hackrf;

import dev.layercast.io.radio.AntennaPort;
import dev.layercast.io.radio.Shortfalls;
import dev.layercast.io.radio.Tuning;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.usb4java.DeviceHandle;
import org.usb4java.LibUsb;

/** An opened board and its vendor requests. One thread at a time. */
final class Board implements AutoCloseable {
    /** The values of request 1, in order. */
    enum Mode {
        OFF,
        RECEIVE,
        TRANSMIT
    }

    /** Every request that is ever sent. Those that write the firmware are left out on purpose. */
    private enum Request {
        MODE(1),
        SAMPLE_RATE(6),
        FILTER(7),
        BOARD_ID(14),
        VERSION(15),
        FREQUENCY(16),
        AMPLIFIER(17),
        LNA_GAIN(19),
        VGA_GAIN(20),
        TRANSMIT_GAIN(21),
        BIAS_TEE(23),
        TRIGGER(29),
        SAMPLE_ENGINE_STATE(41),
        UNDERRUN_LIMIT(42),
        OVERRUN_LIMIT(43);

        private final byte number;

        Request(int number) {
            this.number = (byte) number;
        }
    }

    private static final int API_WITH_TRIGGER = 0x0102;
    private static final int API_WITH_COUNTERS = 0x0106;
    private static final int TIMEOUT_MS = 500;
    private static final int PRO_ID = 5;

    /** The sample engine's active mode while it receives. */
    private static final int ENGINE_RECEIVING = 2;

    private static final long MODE_CHANGE_NANOS = 200_000_000;

    private static final byte VENDOR_OUT = 0x40;
    private static final byte VENDOR_IN = (byte) 0xC0;

    private final UsbBus.Attached attached;
    private final DeviceHandle handle;
    private final String serial;
    private final ByteBuffer nothing = buffer(0);
    private final ByteBuffer oneByte = buffer(1);
    private final ByteBuffer engineState = buffer(40);
    private boolean claimed;

    /** Opens a board without disturbing a program that may be using it. */
    Board(UsbBus.Attached attached) throws HackRfException {
        this.attached = attached;
        if (attached.isInDfuMode()) {
            throw new HackRfException("HackRF " + attached.place()
                    + ": it is in DFU mode, which is for installing firmware; press its RESET button");
        }
        handle = new DeviceHandle();
        int result = LibUsb.open(attached.device(), handle);
        if (result < 0) {
            throw new HackRfException("HackRF " + attached.place() + ": " + UsbBus.explain(result));
        }
        String text = LibUsb.getStringDescriptor(handle, attached.serialIndex());
        serial = text == null ? "" : printable(text);
    }

    DeviceHandle handle() {
        return handle;
    }

    String serial() {
        return serial;
    }

    String name() {
        return "HackRF " + (serial.isEmpty() ? attached.place() : serial.replaceFirst("^0{16}", ""));
    }

    /** Takes the board for this program and switches it off, as a program that was killed may have left it on. */
    void claim() throws HackRfException {
        if (LibUsb.getDeviceSpeed(attached.device()) == LibUsb.SPEED_FULL) {
            throw failure("its port runs at USB 1.1 speed, which is too slow; use another port or cable");
        }
        if (LibUsb.kernelDriverActive(handle, 0) == 1) {
            check(LibUsb.detachKernelDriver(handle, 0));
        }
        var configuration = buffer(Integer.BYTES).order(ByteOrder.nativeOrder()).asIntBuffer();
        check(LibUsb.getConfiguration(handle, configuration));
        if (configuration.get(0) != 1) {
            check(LibUsb.setConfiguration(handle, 1));
        }
        check(LibUsb.claimInterface(handle, 0));
        claimed = true;
        setMode(Mode.OFF);
    }

    Model model() throws HackRfException {
        return boardId() == PRO_ID ? Model.PRO : Model.ONE;
    }

    String modelName() throws HackRfException {
        return switch (boardId()) {
            case 1 -> "Jawbreaker";
            case 2 -> "HackRF One";
            case 3 -> "rad1o";
            case 4 -> "HackRF One r9";
            case PRO_ID -> "HackRF Pro";
            default -> "HackRF of unknown model";
        };
    }

    String firmware() throws HackRfException {
        ByteBuffer reply = buffer(255);
        reply.limit(request(VENDOR_IN, Request.VERSION, 0, reply));
        return printable(StandardCharsets.US_ASCII.decode(reply).toString());
    }

    /** Also clears the trigger and the shortfall limits, which outlive the program that set them. */
    void tune(Tuning tuning) throws HackRfException {
        double rateHz = tuning.sampleRateHz();
        request(VENDOR_OUT, Request.SAMPLE_RATE, 0, pair(HackRfTuning.numerator(rateHz), HackRfTuning.divider(rateHz)));
        set(Request.FILTER, tuning.filterHz());
        if (attached.api() >= API_WITH_TRIGGER) {
            set(Request.TRIGGER, 0);
        }
        if (attached.api() >= API_WITH_COUNTERS) {
            set(Request.UNDERRUN_LIMIT, 0);
            set(Request.OVERRUN_LIMIT, 0);
        }
        if (model() == Model.PRO) {
            forceRetune(tuning.centreHz());
        }
        setFrequency(tuning.centreHz());
    }

    /**
     * Firmware 2026.01.2 and .3 do not tune to the frequency that they last applied, even for another program. But a
     * Pro's oscillator lies 10 MHz off when it receives at 10 Msps, by another amount at other rates, and on the
     * frequency when it transmits. A frequency is applied only while the board is on, so it listens briefly 1 Hz away.
     */
    private void forceRetune(long hz) throws HackRfException {
        setFrequency(hz + 1);
        setMode(Mode.RECEIVE);
        // The firmware acknowledges a mode before it enters it.
        long deadline = System.nanoTime() + MODE_CHANGE_NANOS;
        do {
            request(VENDOR_IN, Request.SAMPLE_ENGINE_STATE, 0, engineState);
        } while (engineState.getInt(4) != ENGINE_RECEIVING && System.nanoTime() - deadline < 0);
        setMode(Mode.OFF);
    }

    private int boardId() throws HackRfException {
        request(VENDOR_IN, Request.BOARD_ID, 0, oneByte);
        return oneByte.get(0);
    }

    void setFrequency(long hz) throws HackRfException {
        request(VENDOR_OUT, Request.FREQUENCY, 0, pair((int) (hz / 1_000_000), (int) (hz % 1_000_000)));
    }

    /** The firmware forgets this whenever a stream ends. */
    void setPort(AntennaPort port) throws HackRfException {
        if (attached.hasBiasTee()) {
            set(Request.BIAS_TEE, port.biasTee() ? 1 : 0);
        } else if (port.biasTee()) {
            throw failure("this model has no bias tee; leave out --bias-tee");
        }
        set(Request.AMPLIFIER, port.amplifier() ? 1 : 0);
    }

    void setReceiveGain(ReceiveGain gain) throws HackRfException {
        setGain(Request.VGA_GAIN, gain.vgaDb());
        setGain(Request.LNA_GAIN, gain.lnaDb());
    }

    void setTransmitGain(int gainDb) throws HackRfException {
        setGain(Request.TRANSMIT_GAIN, gainDb);
    }

    void setMode(Mode mode) throws HackRfException {
        set(Request.MODE, mode.ordinal());
    }

    /** Since the stream last started. Firmware before 2022.09.1 does not count. */
    Optional<Shortfalls> shortfalls() throws HackRfException {
        if (attached.api() < API_WITH_COUNTERS) {
            return Optional.empty();
        }
        request(VENDOR_IN, Request.SAMPLE_ENGINE_STATE, 0, engineState);
        return Optional.of(new Shortfalls(
                Integer.toUnsignedLong(engineState.getInt(16)), Integer.toUnsignedLong(engineState.getInt(20)) / 2));
    }

    /** Passes on a libusb result that is not an error. */
    int check(int result) throws HackRfException {
        if (result < 0) {
            throw failure(UsbBus.explain(result));
        }
        return result;
    }

    HackRfException failure(String causeAndCure) {
        return new HackRfException(name() + ": " + causeAndCure);
    }

    @Override
    public void close() {
        if (claimed) {
            LibUsb.releaseInterface(handle, 0);
        }
        LibUsb.close(handle);
    }

    private void setGain(Request request, int gainDb) throws HackRfException {
        if (request(VENDOR_IN, request, gainDb << 16, oneByte) != 1 || oneByte.get(0) == 0) {
            throw failure("it refused a gain of " + gainDb + " dB; try another");
        }
    }

    private void set(Request request, int value) throws HackRfException {
        request(VENDOR_OUT, request, value, nothing);
    }

    /** The low half of {@code argument} goes in wValue and the high half in wIndex. */
    private int request(byte type, Request request, int argument, ByteBuffer data) throws HackRfException {
        return check(LibUsb.controlTransfer(
                handle, type, request.number, (short) argument, (short) (argument >> 16), data, TIMEOUT_MS));
    }

    private static ByteBuffer pair(int first, int second) {
        return buffer(2 * Integer.BYTES).putInt(0, first).putInt(Integer.BYTES, second);
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocateDirect(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static String printable(String text) {
        return text.replaceAll("[^ -~]", "");
    }
}
