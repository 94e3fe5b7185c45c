package dev.layercast.tools.sim;

import picocli.CommandLine.Command;

/** Only holds the links. */
@Command(
        name = "sim",
        header = "Simulates a link and plots its error rates.",
        description =
                "An option that is given a list, as in --alpha 1,2,4, makes one curve for each value. Without options a link runs its main comparison.",
        synopsisSubcommandLabel = "LINK",
        commandListHeading = "%nLinks:%n",
        footer = {
            "  layercast sim hierarchical",
            "  layercast sim vbem --alpha 2 --estimator ls,vbem --out my-run",
            "",
            "'layercast sim LINK --help' lists a link's options."
        },
        subcommands = {
            HierarchicalCommand.class,
            VbemCommand.class,
            BroadcastCommand.class,
            WcdmaCommand.class,
            MimoCommand.class,
            NoncoherentCommand.class
        })
public final class SimCommand {}
