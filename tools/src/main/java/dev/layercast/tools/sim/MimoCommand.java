package dev.layercast.tools.sim;

import static dev.layercast.tools.sim.Choices.or;

import dev.layercast.receiver.links.Link;
import dev.layercast.receiver.links.mimo.MimoLink;
import dev.layercast.receiver.links.mimo.MimoLink.Ambiguity;
import dev.layercast.receiver.links.mimo.MimoLink.Fading;
import dev.layercast.receiver.links.mimo.MimoLink.Method;
import dev.layercast.tools.sim.engine.Measure;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Option;

/** The options of {@link MimoLink}. */
@Command(
        name = "mimo",
        header = "Blind MIMO reception of 16-QAM: ICA, a sphere decoder, and EM with help from the code.",
        description =
                "SNR is signal over noise at each antenna, a block is a codeword, and the target is a bit error rate after decoding.",
        footer = {
            "  layercast sim mimo --antennas 8 --draws 1",
            "  layercast sim mimo --channel ill-conditioned --draws 4 --receiver coded-em --iterations 0,1,2,5,8"
        })
final class MimoCommand extends LinkCommand {
    @Option(names = "--antennas", split = ",", paramLabel = "N", description = "At each end, 2 to 8.")
    private List<Integer> antennas = List.of(4);

    @Option(
            names = "--draws",
            split = ",",
            paramLabel = "N",
            description = "Channels to a codeword, 1 to 16. Each lasts 256 symbols.")
    private List<Integer> draws = List.of(8);

    @Option(
            names = "--channel",
            split = ",",
            paramLabel = "NAME",
            description = "rayleigh, or ill-conditioned for one bad draw among good ones.")
    private List<Fading> fadings = List.of(Fading.RAYLEIGH);

    @Option(
            names = "--receiver",
            split = ",",
            paramLabel = "NAME",
            description = "zf, ica, sd-em, pilot-em, coded-em or perfect.")
    private List<Method> methods = List.of(Method.values());

    @Option(
            names = "--ambiguity",
            split = ",",
            paramLabel = "NAME",
            description = "What settles ICA's order and phase: markers, or true-channel as in the paper.")
    private List<Ambiguity> ambiguities = List.of(Ambiguity.MARKERS);

    @Option(
            names = "--iterations",
            split = ",",
            paramLabel = "N",
            showDefaultValue = Visibility.NEVER,
            description = "EM updates of the channel; by default 5, or 10 for more than 4 antennas.")
    private @Nullable List<Integer> iterations;

    MimoCommand() {
        super(new Conventions("Blind MIMO, 16-QAM", "SNR", Measure.BER), new Defaults("12:24:1", 1e-3, 50, 100));
    }

    @Override
    Link link(Choices choices) {
        Method method = choices.of("receiver", methods);
        int size = choices.of("antennas", antennas, MimoLink.ANTENNAS);
        List<Integer> updates = or(iterations, size > 4 ? 10 : 5);
        return new MimoLink(
                size,
                choices.of("draws", draws, MimoLink.DRAWS),
                choices.of("channel", fadings),
                method,
                choices.ofIf(method.isBlind(), "ambiguity", ambiguities, Ambiguity.MARKERS),
                choices.ofIf(method.iterates(), "iterations", updates, 0, MimoLink.ITERATIONS));
    }
}
