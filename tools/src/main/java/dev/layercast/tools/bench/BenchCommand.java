package dev.layercast.tools.bench;

import dev.layercast.dsp.Kernel;
import dev.layercast.receiver.Layer;
import dev.layercast.tools.bench.TimedReception.Cost;
import dev.layercast.tools.cli.ExitStatus;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code layercast bench}. */
@Command(
        name = "bench",
        customSynopsis = "layercast bench",
        description = {
            "Measures how many times real time this machine receives typical signals.",
            "It takes under a minute on a machine that can keep up. Close other programs first."
        },
        footer = "  layercast bench")
public final class BenchCommand implements Callable<Integer> {
    private static final double SIGNAL_SECONDS = 1.8;

    /** The first passes run while the JVM still compiles; the fastest counts. */
    private static final int LEAST_PASSES = 2;

    private static final int MOST_PASSES = 8;
    private static final long WORKLOAD_NANOS = TimeUnit.SECONDS.toNanos(5);

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        out.printf(
                "kernel %s, %d cores, Java %s%n%n",
                Kernel.best().label(), Runtime.getRuntime().availableProcessors(), System.getProperty("java.version"));
        List<Workload> workloads = Workload.typical();
        for (Workload workload : workloads) {
            Cost cost = fastest(new TimedReception(workload, SIGNAL_SECONDS));
            if (workload.equals(workloads.get(0))) {
                out.println(header(cost));
            }
            out.println(row(workload, cost));
        }
        out.printf("%nspeed: times real time on all cores. CPU: processor seconds for a second of signal.%n"
                + "Each stage: times real time on one core.%n");
        return ExitStatus.DONE;
    }

    static String header(Cost cost) {
        return cost.stageCpuSeconds().keySet().stream()
                .map(stage -> "  " + stage)
                .collect(Collectors.joining("", String.format("%-31s %6s %5s", "signal", "speed", "CPU"), ""));
    }

    static String row(Workload workload, Cost cost) {
        var row = new StringBuilder(String.format(
                Locale.ROOT, "%-31s %6s %5.2f", workload.name(), times(cost.wallSeconds()), cost.cpuSeconds()));
        cost.stageCpuSeconds()
                .forEach((stage, seconds) -> row.append(String.format("  %" + stage.length() + "s", times(seconds))));
        // A speed means nothing if the work was not done.
        for (Layer layer : workload.signal().layers()) {
            long packets = cost.status().layer(layer).packets();
            long errored = cost.status().layer(layer).errored();
            if (workload.isReceivable() && (packets == 0 || errored > 0)) {
                row.append("  (" + layer.name() + ": " + errored + " of " + packets + " packets errored)");
            }
        }
        return row.toString();
    }

    private static Cost fastest(TimedReception reception) throws IOException {
        long start = System.nanoTime();
        Cost best = reception.receive();
        for (int passes = 1;
                passes < LEAST_PASSES || passes < MOST_PASSES && System.nanoTime() - start < WORKLOAD_NANOS;
                passes++) {
            Cost cost = reception.receive();
            best = cost.wallSeconds() < best.wallSeconds() ? cost : best;
        }
        return best;
    }

    private static String times(double seconds) {
        return seconds < 0.01 ? ">100x" : String.format(Locale.ROOT, seconds > 0.1 ? "%.1fx" : "%.0fx", 1 / seconds);
    }
}
