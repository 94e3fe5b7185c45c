package dev.layercast.io.hackrf;

import dev.layercast.io.radio.AntennaPort;
import dev.layercast.io.radio.GainRequest;
import dev.layercast.io.radio.RadioSink;
import dev.layercast.io.radio.RadioSource;
import dev.layercast.io.radio.Shortfalls;
import dev.layercast.io.radio.TuningRequest;
import dev.layercast.io.soapy.SoapyReceiver;
import dev.layercast.io.soapy.SoapySink;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** Uses the driver in a JVM of its own, which is what the emulator needs, and prints what happened. */
final class Probe {
    private static final TuningRequest TUNING =
            new TuningRequest(506e6, List.of(7.61e6), OptionalDouble.of(64e6 / 7), OptionalDouble.empty());

    private static final GainRequest GAIN =
            new GainRequest(OptionalInt.of(24), OptionalInt.of(30), OptionalDouble.empty());

    /** Whether to go through SoapySDR rather than usb4java. */
    private static boolean soapy;

    private Probe() {}

    public static void main(String[] words) throws Exception {
        soapy = words[0].equals("soapy");
        String[] args = Arrays.copyOfRange(words, soapy ? 1 : 0, words.length);
        try {
            switch (args[0]) {
                case "receive" -> receive(Long.parseLong(args[1]), args.length > 2);
                case "transmit" -> transmit(Integer.parseInt(args[1]), args.length > 2);
                case "turn" -> turnRound();
                case "list" -> Boards.list().forEach(System.out::println);
                case "apple" -> {
                    System.setProperty("os.name", "Mac OS X");
                    System.setProperty("os.arch", "aarch64");
                    open("").close();
                }
                default -> choose();
            }
        } catch (IOException e) {
            System.out.println(e.getMessage());
        }
    }

    /** The bytes of sample n, lowest first, are those of n modulo 65536. */
    static byte ramp(long index) {
        return (byte) (index / 2 >> 8 * (index % 2));
    }

    /** Counts the samples that are not where the ramp and the reported losses put them. */
    private static void receive(long samples, boolean pause) throws IOException, InterruptedException {
        long received = 0;
        long lost = 0;
        long misplaced = 0;
        float[] iq = new float[2 * 50_000];
        try (var source = receiver(new AntennaPort(true, true))) {
            // A busy machine may add overruns after the pause, and only the longest one's length is known exactly.
            while (received < samples && !(pause && lost > 0)) {
                int count = source.read(iq);
                lost += source.samplesLostBeforeRead();
                for (int i = 0; i < 2 * count; i += 997) {
                    misplaced += iq[i] * 128 == ramp(2 * (received + lost) + i) ? 0 : 1;
                }
                Thread.sleep(pause && received == 50_000 ? 900 : 0);
                received += count;
            }
            System.out.println(
                    "overruns " + source.overruns().map(Shortfalls::count).orElse(-1L));
        } finally {
            System.out.println("received " + received + " lost " + lost + " misplaced " + misplaced + ".");
        }
    }

    private static void transmit(int samples, boolean thenTerminate) throws IOException {
        float[] iq = new float[2 * samples];
        for (int i = 0; i < iq.length; i++) {
            iq[i] = ramp(i) / 128f;
        }
        try (var sink = transmitter(7)) {
            sink.write(iq, samples);
            if (thenTerminate) {
                new ProcessBuilder(
                                "sh",
                                "-c",
                                "kill -TERM " + ProcessHandle.current().pid())
                        .start();
                while (true) {
                    sink.write(iq, samples);
                }
            }
        }
    }

    /** Receives, and then transmits at the same frequency. */
    private static void turnRound() throws IOException {
        float[] iq = new float[2000];
        try (var source = receiver(AntennaPort.PASSIVE)) {
            System.out.println(source.read(iq) + " " + source.tuning() + "; " + source.gain() + ".");
        }
        try (var sink = transmitter(40)) {
            sink.write(iq, iq.length / 2);
            System.out.println("sent with " + sink.gainDb());
        }
    }

    private static RadioSource receiver(AntennaPort port) throws IOException {
        return soapy
                ? SoapyReceiver.open("driver=hackrf", 1, TUNING, GAIN, port).get(0)
                : new HackRfSource("", TUNING, GAIN, port);
    }

    private static RadioSink transmitter(double gainDb) throws IOException {
        return soapy
                ? new SoapySink("driver=hackrf", 1, TUNING, OptionalDouble.of(gainDb), AntennaPort.PASSIVE)
                : new HackRfSink("9251", TUNING, OptionalDouble.of(gainDb), AntennaPort.PASSIVE);
    }

    private static void choose() throws IOException {
        try (var first = open("");
                var second = open("")) {
            System.out.println(first.name() + " and " + second.name());
        }
        try (var held = open("9252")) {
            Boards.list().forEach(System.out::println);
            for (String serial : new String[] {held.name().substring(7), "77"}) {
                try {
                    open(serial).close();
                } catch (HackRfException e) {
                    System.out.println(e.getMessage());
                }
            }
        }
    }

    private static HackRfSource open(String serial) throws HackRfException {
        return new HackRfSource(serial, TUNING, GainRequest.AUTOMATIC, AntennaPort.PASSIVE);
    }
}
