package dev.layercast.tools.dashboard;

import dev.layercast.receiver.LockState;
import dev.layercast.receiver.Shedding;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.measure.SymbolView;
import dev.layercast.receiver.status.Scope;
import dev.layercast.tools.dashboard.Moment.LayerMoment;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The page's own files, with frames that a test makes up. It goes on from the values that its fields have. */
final class Stub implements AutoCloseable {
    volatile String run = "first";
    volatile boolean ended;
    volatile boolean answers = true;
    volatile boolean hasSliders = true;
    volatile String advice = "";

    /** The level of a flat spectrum. */
    volatile float levelDb = -20;

    private final WebServer server = new WebServer(ListenAddress.parse("0"));
    private int frames;

    Stub() throws IOException {
        PageFiles.serveOn(server);
        server.get("/page/frame", WebServer.JSON, body -> answer(frame()));
        server.get("/page/run", WebServer.JSON, body -> answer(run));
        server.post("/page/controls", body -> answer(Map.of()));
        server.start();
    }

    String url() {
        return server.url();
    }

    @Override
    public void close() {
        server.close();
    }

    private byte[] answer(Object value) throws IOException {
        if (!answers) {
            throw new IOException("the connection is dropped");
        }
        return PageJson.write(value);
    }

    private synchronized Frame frame() {
        var packets = new Frame.Packets(0, 0, 0, 0, List.of());
        Map<String, Object> slider = Map.of("value", 10, "least", 0, "most", 30);
        return new Frame(
                run,
                run + ".cs8",
                ended,
                ++frames,
                8e6,
                advice,
                Double.NaN,
                0,
                0,
                Shedding.NOTHING,
                packets,
                packets,
                moment(),
                Series.of(List.of()),
                Series.of(List.of()),
                new Scope.Load(Map.of(), Map.of()),
                hasSliders ? Map.of("cn_db", slider, "doppler_hz", slider) : Map.of());
    }

    private Moment moment() {
        float[] spectrumDb = new float[64];
        Arrays.fill(spectrumDb, levelDb);
        var layer = new LayerMoment(1, Stretch.Rates.UNKNOWN);
        return new Moment(
                0,
                0,
                LockState.LOCKED,
                Moment.SignalView.of(Signal.DEFAULT),
                10,
                List.of(10.0),
                10,
                0,
                0,
                null,
                layer,
                layer,
                spectrumDb,
                SymbolView.EMPTY,
                Double.NaN,
                List.of());
    }
}
