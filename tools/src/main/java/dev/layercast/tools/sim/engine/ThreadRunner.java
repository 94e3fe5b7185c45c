package dev.layercast.tools.sim.engine;

import dev.layercast.receiver.links.Counts;
import dev.layercast.receiver.links.Priority;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Runs batches on threads of this process. */
public final class ThreadRunner implements BatchRunner {
    private final int threads;
    private final ExecutorService pool;

    public ThreadRunner(int threads) {
        this.threads = threads;
        pool = Executors.newFixedThreadPool(threads, work -> {
            var thread = new Thread(work, "layercast-sim");
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Several batches a thread, so that few threads idle while a round's last batch ends. */
    @Override
    public int width() {
        return 2 * threads - 1;
    }

    @Override
    public Iterator<Map<Priority, Counts>> run(List<Batch> batches) {
        var started = batches.stream()
                .map(batch -> CompletableFuture.supplyAsync(batch::run, pool))
                .toList();
        return started.stream().map(ThreadRunner::await).iterator();
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }

    private static <T> T await(CompletableFuture<T> result) {
        try {
            return result.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
