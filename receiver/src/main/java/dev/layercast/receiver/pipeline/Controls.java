package dev.layercast.receiver.pipeline;

import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.Effort;
import dev.layercast.receiver.Estimator;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.Shedding;
import java.util.OptionalInt;

/** The choices that may change while the receiver runs. Any thread may set them. */
public final class Controls {
    public volatile Decoder decoder;
    public volatile Estimator estimator;
    public volatile Shedding shedding = Shedding.NOTHING;

    public final OptionalInt iterations;
    public final Effort effort;

    public Controls(ReceiverSettings settings) {
        decoder = settings.decoder();
        estimator = settings.estimator();
        iterations = settings.iterations();
        effort = settings.effort();
    }
}
