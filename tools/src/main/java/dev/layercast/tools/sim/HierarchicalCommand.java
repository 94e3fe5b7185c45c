package dev.layercast.tools.sim;

import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.links.Limit;
import dev.layercast.receiver.links.Link;
import dev.layercast.receiver.links.hierarchical.HierarchicalLink;
import dev.layercast.tools.sim.engine.Measure;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The options of {@link HierarchicalLink}. */
@Command(
        name = "hierarchical",
        header = "Basic, sequential and turbo-BICM receivers for turbo-coded hierarchical 16-QAM.",
        description = "SNR is Es/N0, a block is 1024 bits, and the target is a bit error rate.",
        footer = {
            "  layercast sim hierarchical --alpha 1 --decoder basic,sequential --snr 6:10:0.25",
            "  layercast sim hierarchical --alpha 1 --hp-rate 1/5 --lp-rate 2/5"
        })
final class HierarchicalCommand extends LinkCommand {
    @Option(names = "--alpha", split = ",", paramLabel = "ALPHA", description = "none (plain 16-QAM), 1, 2 or 4.")
    private List<Hierarchy> alphas = List.of(Hierarchy.values());

    @Option(
            names = "--decoder",
            split = ",",
            paramLabel = "NAME",
            description = "basic, sequential, sequential-soft or turbo-bicm.")
    private List<Decoder> decoders = List.of(Decoder.BASIC, Decoder.SEQUENTIAL, Decoder.TURBO_BICM);

    @Option(
            names = "--hp-rate",
            split = ",",
            paramLabel = "RATE",
            description = "1/5, 2/9, 1/4, 2/7, 1/3, 2/5, 1/2, 2/3, 3/4, 5/6 or 7/8.")
    private List<CodeRate> hpRates = List.of(CodeRate.R1_3);

    @Option(names = "--lp-rate", split = ",", paramLabel = "RATE", description = "As --hp-rate.")
    private List<CodeRate> lpRates = List.of(CodeRate.R1_3);

    @Option(names = "--iterations", split = ",", paramLabel = "N", description = "Of the turbo decoder, in each pass.")
    private List<Integer> iterations = List.of(8);

    HierarchicalCommand() {
        super(
                new Conventions("Hierarchical 16-QAM, (37, 21) turbo code", "Es/N0", Measure.BER),
                new Defaults("-4:24:0.5", 1e-3, 100, 3000));
    }

    @Override
    Link link(Choices choices) {
        Hierarchy alpha = choices.of("alpha", alphas);
        return new HierarchicalLink(
                alpha,
                choices.of("decoder", decoders, HierarchicalLink.DECODERS),
                choices.of("hp-rate", hpRates),
                choices.ofIf(alpha != Hierarchy.NONE, "lp-rate", lpRates),
                choices.of("iterations", iterations, Limit.ITERATIONS));
    }
}
