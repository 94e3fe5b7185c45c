package dev.layercast.tools.dashboard;

import com.fasterxml.jackson.databind.JsonNode;
import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.Estimator;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.channel.SimulatedChannel;
import dev.layercast.receiver.decode.Coding;
import dev.layercast.receiver.standards.Codings;
import dev.layercast.receiver.status.Scope;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Everything that the page can change: a choice from a list, or a number in a range. Any thread may use it. */
final class Controls {
    private static final double LEAST_CN_DB = -5;
    private static final double MOST_CN_DB = 30;

    private final Scope scope;
    private final @Nullable SimulatedChannel channel;
    private final double leastCnDb;
    private final double mostCnDb;
    private Decoder decoder;
    private Estimator estimator;

    Controls(Scope scope, ReceiverSettings settings, @Nullable SimulatedChannel channel) {
        this.scope = scope;
        this.channel = channel;
        decoder = settings.decoder();
        estimator = settings.estimator();
        double cnDb = channel == null ? 0 : channel.settings().cnDb();
        leastCnDb = Math.min(LEAST_CN_DB, Math.floor(cnDb));
        mostCnDb = Double.isFinite(cnDb) ? Math.max(MOST_CN_DB, Math.ceil(cnDb)) : MOST_CN_DB;
    }

    /** Each control's value and limits, by its name. */
    synchronized Map<String, Object> describe() {
        var described = new LinkedHashMap<String, Object>();
        offered().forEach((name, control) -> described.put(name, control.describe()));
        return described;
    }

    /**
     * Takes an object of names and values.
     *
     * @throws IllegalArgumentException if any is wrong, in which case nothing changes
     */
    synchronized void change(JsonNode request) {
        Map<String, Control> offered = offered();
        if (!request.isObject()) {
            throw new IllegalArgumentException("send an object with some of " + offered.keySet());
        }
        var changes = new ArrayList<Runnable>();
        for (Map.Entry<String, JsonNode> entry : request.properties()) {
            Control control = offered.get(entry.getKey());
            if (control == null) {
                throw new IllegalArgumentException("the controls are " + offered.keySet());
            }
            changes.add(control.check(entry.getKey(), entry.getValue()));
        }
        changes.forEach(Runnable::run);
    }

    private Map<String, Control> offered() {
        Optional<Coding> coding = scope.status().signal().map(signal -> Codings.of(signal.standard()));
        var offered = new LinkedHashMap<String, Control>();
        offered.put(
                "decoder",
                new Choice<>(decoder, coding.map(Coding::decoders).orElse(List.of(Decoder.values())), value -> {
                    scope.setDecoder(value);
                    decoder = value;
                }));
        offered.put(
                "estimator",
                new Choice<>(estimator, coding.map(Coding::estimators).orElse(List.of(Estimator.values())), value -> {
                    scope.setEstimator(value);
                    estimator = value;
                }));
        SimulatedChannel air = channel;
        if (air != null) {
            DoubleConsumer setCn = db -> air.adjust(db, air.settings().dopplerHz());
            DoubleConsumer setDoppler = hz -> air.adjust(air.settings().cnDb(), hz);
            double dopplerHz = Math.min(air.settings().dopplerHz(), air.largestDopplerHz());
            offered.put("cn_db", new Slider(air.settings().cnDb(), leastCnDb, mostCnDb, setCn));
            offered.put("doppler_hz", new Slider(dopplerHz, 0, air.largestDopplerHz(), setDoppler));
        }
        return offered;
    }

    private interface Control {
        Map<String, Object> describe();

        /** Returns the change to make, or refuses the value. */
        Runnable check(String name, JsonNode wanted);
    }

    private record Choice<T>(T value, List<T> choices, Consumer<T> setter) implements Control {
        @Override
        public Map<String, Object> describe() {
            // For a choice that it lacks, a standard takes its strongest.
            T inForce = choices.contains(value) ? value : choices.get(choices.size() - 1);
            return Map.of(
                    "value", inForce.toString(),
                    "choices", choices.stream().map(T::toString).toList());
        }

        @Override
        public Runnable check(String name, JsonNode wanted) {
            T chosen = choices.stream()
                    .filter(choice -> choice.toString().equals(wanted.textValue()))
                    .findAny()
                    .orElseThrow(() -> new IllegalArgumentException(name + " must be one of " + choices));
            return () -> setter.accept(chosen);
        }
    }

    private record Slider(double value, double least, double most, DoubleConsumer setter) implements Control {
        @Override
        public Map<String, Object> describe() {
            return Map.of("value", value, "least", least, "most", most);
        }

        @Override
        public Runnable check(String name, JsonNode wanted) {
            if (!wanted.isNumber() || wanted.doubleValue() < least || wanted.doubleValue() > most) {
                throw new IllegalArgumentException(name + " must be a number from " + least + " to " + most);
            }
            return () -> setter.accept(wanted.doubleValue());
        }
    }
}
