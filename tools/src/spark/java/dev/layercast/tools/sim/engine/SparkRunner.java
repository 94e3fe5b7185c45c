package dev.layercast.tools.sim.engine;

import dev.layercast.dsp.Kernel;
import dev.layercast.receiver.links.Counts;
import dev.layercast.receiver.links.Priority;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;

/** Runs batches in Spark tasks. A task that is lost with its executor is run again, and gives the same counts. */
final class SparkRunner implements BatchRunner {
    /** More would shorten the wait for a round's last task, but start more batches that prove needless. */
    private static final int TASKS_PER_CORE = 4;

    /** A task costs Spark tens of milliseconds, so short batches share one until it lasts about this long. */
    private static final long TASK_NANOS = 1_000_000_000;

    private static final int MOST_BATCHES_PER_TASK = 100;

    /** Spark puts these in front of {@code spark.executor.extraJavaOptions}, which thus stays the user's. */
    private static final String JAVA_OPTIONS_KEY = "spark.executor.defaultJavaOptions";

    /** What the launcher does for the vector kernels. Without the limit on traps they box their vectors in some runs. */
    private static final String VECTOR_OPTIONS = "--add-modules=jdk.incubator.vector"
            + " -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0 -XX:PerMethodTrapLimit=100000";

    private final JavaSparkContext spark;
    private final Set<String> executors = new TreeSet<>();
    private final Set<String> kernels = new TreeSet<>();
    private long batchesRun;
    private long rounds;
    private long roundNanos;
    private long workNanos;

    private record Result(Map<Priority, Counts> counts, String executor, String kernel, long nanos)
            implements Serializable {
        static Result of(Batch batch) {
            long start = System.nanoTime();
            Map<Priority, Counts> counts = batch.run();
            long nanos = System.nanoTime() - start;
            return new Result(counts, SparkEnv.get().executorId(), Kernel.best().label(), nanos);
        }
    }

    /** The master and every other setting come from spark-submit. */
    SparkRunner() {
        var settings = new SparkConf().setIfMissing("spark.log.level", "WARN");
        String others = settings.get(JAVA_OPTIONS_KEY, "");
        spark = new JavaSparkContext(settings.set(JAVA_OPTIONS_KEY, VECTOR_OPTIONS + " " + others));
    }

    /** Follows the executors as they come and go. */
    @Override
    public int width() {
        long perTask = batchesRun == 0 ? 1 : TASK_NANOS / (workNanos / batchesRun + 1);
        return tasksPerRound() * (int) Math.max(1, Math.min(MOST_BATCHES_PER_TASK, perTask));
    }

    @Override
    public Iterator<Map<Priority, Counts>> run(List<Batch> batches) {
        long start = System.nanoTime();
        List<Result> results;
        try {
            results = spark.parallelize(batches, Math.min(batches.size(), tasksPerRound())).map(Result::of).collect();
        } catch (Exception e) { // Scala throws SparkException without declaring it
            throw new UncheckedIOException(Spark.failure(e));
        }
        rounds++;
        roundNanos += System.nanoTime() - start;
        for (Result result : results) {
            batchesRun++;
            workNanos += result.nanos();
            executors.add(result.executor());
            kernels.add(result.kernel());
        }
        return results.stream().map(Result::counts).iterator();
    }

    @Override
    public Optional<String> summary() {
        String line = String.format(
                Locale.ROOT,
                "Spark: %d batches in %d rounds took %.1f s, with %.1f s of work on %d executors, kernel %s",
                batchesRun,
                rounds,
                roundNanos / 1e9,
                workNanos / 1e9,
                executors.size(),
                String.join(" and ", kernels));
        return batchesRun == 0 ? Optional.empty() : Optional.of(line);
    }

    @Override
    public void close() {
        spark.close();
    }

    private int tasksPerRound() {
        return TASKS_PER_CORE * spark.defaultParallelism();
    }
}
