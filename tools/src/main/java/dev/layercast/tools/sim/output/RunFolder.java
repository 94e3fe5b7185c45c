package dev.layercast.tools.sim.output;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.layercast.tools.sim.engine.Checkpoint;
import dev.layercast.tools.sim.engine.Plan;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * The folder of one run, which no other run can use meanwhile. Every file is replaced in one step, so a kill at any
 * moment leaves a state from which to carry on.
 */
public final class RunFolder implements Closeable {
    private static final String RECORD = "run.json";
    private static final String CHECKPOINT = "checkpoint.json";
    private static final String LOCK = ".lock";
    private static final String UNFINISHED = ".unfinished";
    private static final ObjectMapper JSON =
            new ObjectMapper().enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);

    private final Path path;
    private final String version;
    private final FileChannel lock;
    private RunRecord record;

    private RunFolder(Path path, String command, String version) throws IOException {
        this.path = path;
        this.version = version;
        record = new RunRecord(command, List.of(version));
        lock = FileChannel.open(path.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    }

    /**
     * Makes the folder, or opens one that any version made with the same command.
     *
     * @param command with every option that has a bearing on the files
     */
    public static RunFolder open(Path path, String command, String version) throws IOException {
        if (Files.exists(path) && !Files.isDirectory(path)) {
            throw refusal(path, "is a file, not a folder");
        }
        Files.createDirectories(path);
        requireOurs(path, command);
        var folder = new RunFolder(path, command, version);
        try {
            folder.lock();
            Optional<RunRecord> earlier = requireOurs(path, command); // another run may have come and gone since
            if (earlier.isPresent() && Files.exists(path.resolve(CHECKPOINT))) {
                folder.record = earlier.get();
            } else {
                folder.write(RECORD, folder.record.toJson());
            }
            return folder;
        } catch (IOException e) {
            folder.close();
            throw e;
        }
    }

    /** The other versions of Layercast whose counts are in the folder. */
    public List<String> otherVersions() {
        return record.versions().stream().filter(one -> !one.equals(version)).toList();
    }

    /** What an earlier run of the plan has counted here, if anything. */
    public Checkpoint checkpoint(Plan plan) throws IOException {
        Path file = path.resolve(CHECKPOINT);
        if (!Files.exists(file)) {
            return Checkpoint.start(plan);
        }
        String damaged = file + " is damaged; delete it to start the run again";
        try {
            JsonNode saved = JSON.readTree(file.toFile());
            JsonNode counted = saved.path("counted");
            if (saved.path("crc32").asLong(-1) != crc32(counted)) {
                throw new IOException(damaged);
            }
            Checkpoint checkpoint = JSON.treeToValue(counted, Checkpoint.class);
            if (checkpoint.curves().size() != plan.curves().size()) {
                throw new IOException(damaged);
            }
            return checkpoint;
        } catch (JacksonException e) {
            throw new IOException(damaged, e);
        }
    }

    /** This version joins the record before any of its counts are saved, and only if there are any. */
    public void save(Checkpoint checkpoint) throws IOException {
        JsonNode counted = JSON.valueToTree(checkpoint);
        String text = JSON.createObjectNode().put("crc32", crc32(counted)).set("counted", counted) + "\n";
        if (!record.versions().contains(version) && !text.equals(Files.readString(path.resolve(CHECKPOINT)))) {
            record = record.joinedBy(version);
            write(RECORD, record.toJson());
        }
        write(CHECKPOINT, text);
    }

    /** A file that an earlier run has written here, if any. */
    public Optional<String> read(String name) throws IOException {
        Path file = path.resolve(name);
        return Files.exists(file)
                ? Optional.of(new String(Files.readAllBytes(file), StandardCharsets.UTF_8))
                : Optional.empty();
    }

    public void write(String name, String text) throws IOException {
        write(name, text.getBytes(StandardCharsets.UTF_8));
    }

    void write(String name, byte[] bytes) throws IOException {
        Path unfinished = Files.write(path.resolve(UNFINISHED), bytes);
        try (FileChannel file = FileChannel.open(unfinished, StandardOpenOption.WRITE)) {
            file.force(false);
        }
        Files.move(unfinished, path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private void lock() throws IOException {
        try {
            if (lock.tryLock() == null) {
                throw new OverlappingFileLockException();
            }
        } catch (OverlappingFileLockException e) {
            throw refusal(path, "is in use by another run");
        }
    }

    /** Returns the folder's record, if it has one yet. */
    private static Optional<RunRecord> requireOurs(Path path, String command) throws IOException {
        if (!Files.exists(path.resolve(RECORD))) {
            try (Stream<Path> files = Files.list(path)) {
                if (!files.map(file -> file.getFileName().toString()).allMatch(Set.of(LOCK, UNFINISHED)::contains)) {
                    throw refusal(path, "holds other files");
                }
            }
            return Optional.empty();
        }
        String unreadable = "holds a " + RECORD + " that cannot be read";
        JsonNode json;
        try {
            json = JSON.readTree(path.resolve(RECORD).toFile());
        } catch (JacksonException e) {
            throw refusal(path, unreadable);
        }
        if (RunRecord.isOfLaterFormat(json)) {
            throw new IOException(
                    path + " is in the format of a later Layercast; open it with that, or choose another --out");
        }
        RunRecord found = RunRecord.of(json).orElseThrow(() -> refusal(path, unreadable));
        if (!found.command().equals(command)) {
            throw refusal(path, "holds a run with other settings (see its " + RECORD + ")");
        }
        return Optional.of(found);
    }

    private static IOException refusal(Path path, String reason) {
        return new IOException(path + " " + reason + "; choose another --out");
    }

    private static long crc32(JsonNode tree) {
        var crc = new CRC32();
        crc.update(tree.toString().getBytes(StandardCharsets.UTF_8));
        return crc.getValue();
    }
}
