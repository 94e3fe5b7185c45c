package dev.layercast.tools.radio;

import dev.layercast.io.hackrf.Boards;
import dev.layercast.io.hackrf.Boards.Listing;
import dev.layercast.io.hackrf.HackRfException;
import dev.layercast.io.soapy.Soapy;
import dev.layercast.io.soapy.SoapyException;
import dev.layercast.tools.cli.ExitStatus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code layercast devices}. */
@Command(
        name = "devices",
        customSynopsis = "layercast devices",
        description = {
            "Lists the attached radios, and says what keeps a HackRF from being used.",
            "It switches off a HackRF that no program is using."
        },
        footer = "  layercast devices")
public final class DevicesCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        var lines = new ArrayList<String>();
        var problems = new ArrayList<String>();
        try {
            Boards.list().forEach(board -> lines.add(describe(board)));
            problems.add(Boards.NONE_FOUND);
            listSoapy(lines, problems);
        } catch (HackRfException noUsb) {
            if (!listSoapy(lines, problems)) {
                throw noUsb;
            }
        }
        if (lines.isEmpty()) {
            spec.commandLine().getErr().println(String.join(". ", problems));
        }
        lines.forEach(spec.commandLine().getOut()::println);
        return ExitStatus.DONE;
    }

    /** Returns whether it found any. */
    private static boolean listSoapy(List<String> lines, List<String> problems) {
        try {
            List<Soapy.Listing> devices = Soapy.list("");
            devices.forEach(device -> lines.add("soapy:" + device.arguments() + "  " + device.label()));
            problems.add("SoapySDR finds no device either");
            return !devices.isEmpty();
        } catch (SoapyException absent) {
            problems.add("For other radios: " + absent.getMessage());
            return false;
        }
    }

    private static String describe(Listing board) {
        String state = board.problem().orElse("ready");
        return board.firmware().isEmpty()
                ? state
                : "hackrf:" + board.serial() + "  " + board.model() + "  firmware " + board.firmware() + "  "
                        + state.replaceFirst("^HackRF [^:]*: ", "");
    }
}
