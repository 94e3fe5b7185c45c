package dev.layercast.tools.radio;

import dev.layercast.io.hackrf.Boards;
import dev.layercast.io.hackrf.Boards.Listing;
import dev.layercast.tools.cli.ExitStatus;
import java.io.IOException;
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
            "Lists the attached HackRF boards, and says what keeps any from being used.",
            "It switches off a board that no program is using."
        },
        footer = "  layercast devices")
public final class DevicesCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        List<Listing> boards = Boards.list();
        if (boards.isEmpty()) {
            spec.commandLine().getErr().println(Boards.NONE_FOUND);
        }
        boards.forEach(board -> spec.commandLine().getOut().println(describe(board)));
        return ExitStatus.DONE;
    }

    private static String describe(Listing board) {
        String state = board.problem().orElse("ready");
        return board.firmware().isEmpty()
                ? state
                : "hackrf:" + board.serial() + "  " + board.model() + "  firmware " + board.firmware() + "  "
                        + state.replaceFirst("^HackRF [^:]*: ", "");
    }
}
