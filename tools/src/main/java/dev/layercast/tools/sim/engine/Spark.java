package dev.layercast.tools.sim.engine;

import java.io.IOException;

/** The way to the runner on Apache Spark, which only the Maven profile {@code spark} compiles. */
public final class Spark {
    private Spark() {}

    /** Refuses unless this is the Spark build, started by spark-submit. */
    public static void requireSubmitted() {
        if (System.getProperty("spark.master") == null || Spark.class.getResource("SparkRunner.class") == null) {
            throw new IllegalArgumentException(
                    "--spark needs the Spark build; run 'mvn -Pspark package' and give tools/target/layercast-spark.jar to spark-submit");
        }
    }

    /** Joins the cluster. */
    public static BatchRunner runner() throws IOException {
        try {
            return Class.forName(Spark.class.getName() + "Runner")
                    .asSubclass(BatchRunner.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw failure(e.getCause() == null ? e : e.getCause());
        }
    }

    static IOException failure(Throwable cause) {
        String reason = cause.toString().lines().findFirst().orElseThrow();
        return new IOException(
                "Spark failed: " + reason + "; see its log, then run the same command to carry on", cause);
    }
}
