package dev.layercast.io.hackrf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.usb4java.Context;
import org.usb4java.Device;
import org.usb4java.DeviceDescriptor;
import org.usb4java.DeviceList;
import org.usb4java.LibUsb;

/** A libusb context and the boards that were attached when it was made. */
final class UsbBus implements AutoCloseable {
    private static final int HACKRF_ONE = 0x1D50_6089;
    private static final int JAWBREAKER = 0x1D50_604B;
    private static final int RAD1O = 0x1D50_CC15;
    private static final int BOOT_LOADER = 0x1FC9_000C;

    /** A board before it is opened. {@code id} is its vendor and product, {@code api} its firmware's USB interface. */
    record Attached(Device device, int id, int api, byte serialIndex) {
        boolean isInDfuMode() {
            return id == BOOT_LOADER;
        }

        boolean hasBiasTee() {
            return id == HACKRF_ONE;
        }

        String place() {
            return "on USB bus " + LibUsb.getBusNumber(device) + ", address " + LibUsb.getDeviceAddress(device);
        }
    }

    private final Context context;
    private final DeviceList devices;

    private UsbBus(Context context, DeviceList devices) {
        this.context = context;
        this.devices = devices;
    }

    static UsbBus open() throws HackRfException {
        try {
            var context = new Context();
            int result = LibUsb.init(context);
            if (result < 0) {
                throw new HackRfException("cannot look for a HackRF: USB is not available (" + LibUsb.errorName(result)
                        + "); in a container, pass /dev/bus/usb through");
            }
            var devices = new DeviceList();
            result = LibUsb.getDeviceList(context, devices);
            if (result < 0) {
                LibUsb.exit(context);
                throw new HackRfException("cannot look for a HackRF: " + explain(result));
            }
            return new UsbBus(context, devices);
        } catch (LinkageError e) {
            throw new HackRfException("cannot drive a HackRF: usb4java has no native library for "
                    + System.getProperty("os.name") + " on " + System.getProperty("os.arch")
                    + ", or cannot run it from " + System.getProperty("java.io.tmpdir")
                    + "; name it soapy:driver=hackrf instead, which needs SoapySDR and its HackRF module");
        }
    }

    Context context() {
        return context;
    }

    List<Attached> boards() {
        var boards = new ArrayList<Attached>();
        for (Device device : devices) {
            var descriptor = new DeviceDescriptor();
            if (LibUsb.getDeviceDescriptor(device, descriptor) == LibUsb.SUCCESS) {
                int id = descriptor.idVendor() << 16 | descriptor.idProduct() & 0xFFFF;
                if (id == HACKRF_ONE || id == JAWBREAKER || id == RAD1O || id == BOOT_LOADER) {
                    boards.add(new Attached(device, id, descriptor.bcdDevice(), descriptor.iSerialNumber()));
                }
            }
        }
        boards.sort(Comparator.comparingInt(board -> LibUsb.getDeviceAddress(board.device())));
        return boards;
    }

    /** The cause and the cure of a libusb error, to follow the name of a board. */
    static String explain(int error) {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        boolean windows = system.startsWith("windows");
        // Only Linux has permissions for USB devices. Elsewhere a board that another program holds is denied.
        boolean deniedIsBusy = windows || system.startsWith("mac");
        if (windows && (error == LibUsb.ERROR_NOT_SUPPORTED || error == LibUsb.ERROR_NOT_FOUND)) {
            return "it has no WinUSB driver; install one with Zadig";
        }
        return switch (deniedIsBusy && error == LibUsb.ERROR_ACCESS ? LibUsb.ERROR_BUSY : error) {
            case LibUsb.ERROR_ACCESS ->
                "no permission to open it; install the udev rule (see docs/hackrf.md), join the group plugdev"
                        + " and plug it in again";
            case LibUsb.ERROR_BUSY -> "it is busy; close the program that is using it";
            case LibUsb.ERROR_NO_DEVICE -> "it was unplugged; check the cable and start again";
            case LibUsb.ERROR_NO_MEM ->
                "the system has no USB buffer memory left; close other radios, or raise usbcore.usbfs_memory_mb";
            case LibUsb.ERROR_TIMEOUT -> "it has stopped answering; plug it in again, if possible without a hub";
            case LibUsb.ERROR_PIPE -> "it refused a transfer; plug it in again, if possible without a hub";
            default -> "USB failed with " + LibUsb.errorName(error) + "; check the cable and plug it in again";
        };
    }

    @Override
    public void close() {
        LibUsb.freeDeviceList(devices, true);
        LibUsb.exit(context);
    }
}
