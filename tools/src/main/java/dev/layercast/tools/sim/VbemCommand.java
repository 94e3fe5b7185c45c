package dev.layercast.tools.sim;

import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.links.Limit;
import dev.layercast.receiver.links.Link;
import dev.layercast.receiver.links.LinkEstimator;
import dev.layercast.receiver.links.vbem.VbemLink;
import dev.layercast.tools.sim.engine.Measure;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The options of {@link VbemLink}. */
@Command(
        name = "vbem",
        header = "Pilot-only and VB-EM channel estimation for hierarchical 16-QAM.",
        description = "SNR is Es/N0, a block is one layer of a frame, and the target is a bit error rate.",
        footer = "  layercast sim vbem --alpha 2 --estimator vbem,improved-vbem --iterations 3,6")
final class VbemCommand extends LinkCommand {
    @Option(names = "--alpha", split = ",", paramLabel = "ALPHA", description = "none (plain 16-QAM), 1, 2 or 4.")
    private List<Hierarchy> alphas = List.of(Hierarchy.ALPHA_1, Hierarchy.ALPHA_2, Hierarchy.ALPHA_4);

    @Option(
            names = "--estimator",
            split = ",",
            paramLabel = "NAME",
            description = "ls, vbem, improved-vbem or perfect.")
    private List<LinkEstimator> estimators = VbemLink.ESTIMATORS;

    @Option(
            names = "--iterations",
            split = ",",
            paramLabel = "N",
            description = "Passes through demapper and decoders, with a new estimate between each two.")
    private List<Integer> iterations = List.of(3);

    VbemCommand() {
        super(
                new Conventions("Hierarchical 16-QAM, (5, 7) code", "Es/N0", Measure.BER),
                new Defaults("7:27:1", 5e-4, 200, 200));
    }

    @Override
    Link link(Choices choices) {
        return new VbemLink(
                choices.of("alpha", alphas),
                choices.of("estimator", estimators, VbemLink.ESTIMATORS),
                choices.of("iterations", iterations, Limit.ITERATIONS));
    }
}
