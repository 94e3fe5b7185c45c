package dev.layercast.io.soapy;

import dev.layercast.io.bytes.Numbers;
import dev.layercast.io.hackrf.Model;
import dev.layercast.io.hackrf.ReceiveGain;
import dev.layercast.io.radio.GainRequest;
import java.util.List;
import java.util.Locale;

/** The receive gain of a device: a HackRF's two stages, or any other's total. Any thread may ask what it is. */
final class ReceiveStages {
    private final Device device;
    private final Model model;
    private volatile double totalDb;
    private volatile String words = "";

    /** A tuner with coarse steps gives less than it is asked for, so changes add to what was asked. */
    private double askedDb;

    /** Sets the gain to start with: the middle of the range unless it is given. */
    ReceiveStages(Device device, Setup setup, GainRequest request) throws SoapyException {
        this.device = device;
        model = Setup.safeModel(device);
        if (Setup.isHackRf(device)) {
            set(ReceiveGain.of(request, model));
            return;
        }
        Range range = device.gains();
        double db = request.totalDb().orElse((range.least() + range.most()) / 2);
        String offered = Range.inWords(List.of(range), "dB");
        if (request.lnaDb().isPresent() || request.vgaDb().isPresent()) {
            throw setup.refusal("--lna-gain and --vga-gain are a HackRF's; give --rx-gain, " + offered);
        } else if (!range.holds(db)) {
            throw setup.refusal("--rx-gain must be " + offered + ", not " + Numbers.plain(db));
        }
        set(db);
    }

    double totalDb() {
        return totalDb;
    }

    /** Returns whether there was room for any change. */
    boolean change(double changeDb) throws SoapyException {
        double beforeDb = askedDb;
        if (Setup.isHackRf(device)) {
            ReceiveGain wanted = model.nearest(askedDb + changeDb);
            if (wanted.totalDb() != askedDb) {
                set(wanted);
            }
        } else {
            double wantedDb = device.gains().nearest(Math.rint(askedDb + changeDb));
            if (wantedDb != askedDb) {
                set(wantedDb);
            }
        }
        return askedDb != beforeDb;
    }

    @Override
    public String toString() {
        return words;
    }

    private void set(ReceiveGain gain) throws SoapyException {
        device.setGain("VGA", gain.vgaDb());
        device.setGain("LNA", gain.lnaDb());
        askedDb = gain.totalDb();
        totalDb = askedDb;
        words = gain.toString();
    }

    private void set(double db) throws SoapyException {
        askedDb = db;
        totalDb = device.setGain(db);
        words = String.format(Locale.ROOT, "gain %.1f dB", totalDb);
    }
}
