package dev.layercast.receiver.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.dsp.channel.GaussianNoise;
import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.channel.ChannelProfile;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.status.Status;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The papers' waveforms from packets to packets. Null packets lead by 30 ms, and the receiver joins in mid-stream. */
class LinkWaveformTest {
    private static final double JOIN_SECONDS = 0.00731;
    private static final ReceiverSettings BASIC = ReceiverSettings.defaults().withDecoder(Decoder.BASIC);

    @ParameterizedTest
    @CsvSource({
        "WCDMA, 0, 24, true, 20e3, 30, 0.02",
        "WCDMA, 1, 24, true, -95e3, -100, 0.04",
        "NONCOHERENT, 0, 18, false, -20e3, 100, 0.06",
        "MIMO, 0, 24, false, 20e3, -30, 0.12",
        "MIMO, 1, 24, false, -55e3, 30, 0.12"
    })
    void everyPacketArrivesAndTheOffsetsAreMeasured(
            LinkKind kind, int modem, double cnDb, boolean hasEcho, double cfoHz, double ppm, double seconds)
            throws IOException {
        Air air = send(kind, modem, seconds, Air.channel(cnDb, hasEcho ? Air.ECHO : List.of(), 0, cfoHz, ppm, 1));
        Air.Outcome outcome = air.receive();
        assertAllArrive(air, outcome);
        Status status = outcome.status();
        assertThat(status.link()).contains(kind.signal(kind.modems().get(modem)));
        assertThat(status.cnDb()).isCloseTo(cnDb, within(1.0));
        assertThat(status.cfoHz()).isCloseTo(cfoHz, within(50.0));
        assertThat(status.clockPpm()).isCloseTo(ppm, within(4.0));
        assertThat(status.merDb()).isNaN();
        assertThat(status.relocks()).isZero();
        assertThat(status.advice()).isEmpty();
    }

    /** The figure that margins are counted from must be the threshold of the link with ideal synchronisation, too. */
    @ParameterizedTest
    @CsvSource({"WCDMA, 0, 1, 0.02", "NONCOHERENT, 0, 0, 0.04"})
    void aLayerArrivesWithinADecibelAndAHalfOfWhereTheIdealLinkFails(
            LinkKind kind, int modem, int layer, double seconds) throws IOException {
        double neededDb = kind.modems().get(modem).neededCnDb().get(layer);
        assertThat(
                        IdealLink.errorRates(kind.modems().get(modem), neededDb - 0.8, Air.ECHO.subList(0, 1), seconds)[
                                layer])
                .isGreaterThan(0.01);
        Air air = send(kind, modem, seconds, Air.channel(neededDb + 0.7, List.of(), 0, 20e3, 30, 2));
        assertThat(air.receive().correct(air.layers().get(layer))).isEqualTo(air.sent());
    }

    /** A cut of whole frames leaves the timing as it was, and only the header tells. */
    @ParameterizedTest
    @CsvSource({"WCDMA, 0.08, 0.01", "NONCOHERENT, 0.1, 0.0171", "MIMO, 0.3, 0.0537"})
    void aCutIsFollowedByARelockAndCounted(LinkKind kind, double seconds, double cutSeconds) throws IOException {
        Air air = send(kind, 0, seconds, Air.channel(24, List.of(), 0, 0, 0, 3)).cut(0.0507, cutSeconds);
        Air.Outcome outcome = air.receive();
        double packetsPerSecond = air.sent() / seconds;
        long missing = air.sent() - outcome.correct(Priority.HP);
        assertThat((double) missing)
                .isBetween(
                        cutSeconds * packetsPerSecond,
                        (cutSeconds + 2 * kind.format().seconds()) * packetsPerSecond + 2);
        assertThat(outcome.status().layer(Priority.HP).lost()).isEqualTo(missing);
        assertThat(outcome.status().relocks()).isEqualTo(1);
        assertThat(outcome.wrongOrRepeated()).isZero();
    }

    @Test
    void theCancellerRescuesLpInVehicularA() throws IOException {
        Air air = send(LinkKind.WCDMA, 0, 0.03, Air.channel(20, Air.VEHICULAR_A, 222, 20e3, 30, 1));
        assertThat(air.receive(BASIC).correct(Priority.LP)).isLessThan(air.sent() / 2);
        assertAllArrive(air, air.receive());
    }

    @Test
    void noncoherentHpHoldsAtADopplerShiftThatLosesLp() throws IOException {
        Air air = send(LinkKind.NONCOHERENT, 0, 0.04, new ChannelSettings(18, ChannelProfile.TU6, 1000, 20e3, 30, 1));
        Air.Outcome outcome = air.receive();
        assertThat(outcome.correct(Priority.HP)).isEqualTo(air.sent());
        assertThat(outcome.correct(Priority.LP)).isZero();
        assertThat(outcome.wrongOrRepeated()).isZero();
    }

    @Test
    void codeAidedEmBeatsIcaAloneWithTheSameBytesOnAnyNumberOfThreads() throws IOException {
        Air air = send(LinkKind.MIMO, 0, 0.15, Air.channel(11.2, List.of(), 0, 20e3, 30, 1));
        Air.Outcome em = air.receive(ReceiverSettings.defaults().withThreads(1));
        assertThat(air.sent() - em.correct(Priority.HP))
                .isLessThan((air.sent() - air.receive(BASIC).correct(Priority.HP)) / 2);
        assertSameBytes(em, air.receive(ReceiverSettings.defaults().withThreads(3)));
    }

    @ParameterizedTest
    @CsvSource({"WCDMA, 5", "NONCOHERENT, 1"})
    void damagedPacketsTooAreTheSameOnAnyNumberOfThreads(LinkKind kind, double cnDb) throws IOException {
        Air air = send(kind, 0, 0.02, Air.channel(cnDb, Air.VEHICULAR_A, 222, 20e3, 30, 1));
        Air.Outcome one = air.receive(ReceiverSettings.defaults().withThreads(1));
        assertThat(one.status().layer(Priority.HP).errored()
                        + one.status().layer(Priority.LP).errored())
                .isPositive();
        assertSameBytes(one, air.receive(ReceiverSettings.defaults().withThreads(3)));
    }

    @Test
    void twoAntennasOnTheirOwnClocksGiveWhatNeitherCan() throws IOException {
        Air first = send(LinkKind.NONCOHERENT, 0, 0.06, Air.channel(0, List.of(), 0, 20e3, 30, 1));
        Air second = send(LinkKind.NONCOHERENT, 0, 0.06, Air.channel(0, List.of(), 0, -7e3, -10, 2))
                .changed(iq -> {
                    // It begins 40 ms earlier, when there is only noise.
                    float[] longer = new float[iq.length + 614_400];
                    new GaussianNoise(0.06, new SplittableRandom(1)).addTo(longer, 307_200);
                    System.arraycopy(iq, 0, longer, 614_400, iq.length);
                    return longer;
                });
        assertThat(first.receive().correct(Priority.HP)).isZero();
        for (Air both : List.of(first.with(second), second.with(first))) {
            Air.Outcome outcome = both.receive();
            assertThat(outcome.correct(Priority.HP)).isEqualTo(both.sent());
            assertThat(outcome.status().layer(Priority.HP).lost()).isZero();
            assertThat(outcome.status().cnDb()).isCloseTo(3, within(0.6));
        }
    }

    @Test
    void anAntennaOfNoiseDoesNoHarm() throws IOException {
        Air noise = send(LinkKind.NONCOHERENT, 0, 0.02, Air.channel(-40, List.of(), 0, 0, 0, 1));
        Air both = noise.with(send(LinkKind.NONCOHERENT, 0, 0.02, Air.channel(10, List.of(), 0, 0, 0, 2)));
        assertAllArrive(both, both.receive());
        Status alone = noise.receive().status();
        assertThat(alone.hasLocked()).isFalse();
        assertThat(alone.advice().orElseThrow()).contains("no noncoherent signal found");
    }

    @ParameterizedTest
    @EnumSource
    void anInvertedSpectrumAndSamplesThatAreNoNumbersCostLittle(LinkKind kind) throws IOException {
        Air air = send(kind, 0, 15 * kind.format().seconds(), Air.channel(30, List.of(), 0, 5e3, 0, 1))
                .changed(iq -> {
                    for (int i = 1; i < iq.length; i += 2) {
                        iq[i] = -iq[i];
                    }
                    int late = iq.length - (int) (20 * kind.format().symbols());
                    Arrays.fill(iq, late, late + 50, Float.NaN);
                    return iq;
                });
        Air.Outcome outcome = air.receive();
        assertThat(outcome.correct(Priority.HP)).isGreaterThan(air.sent() * 4 / 5);
        assertThat(outcome.wrongOrRepeated()).isZero();
        assertThat(outcome.status().cfoHz()).isCloseTo(-5e3, within(50.0));
    }

    private static Air send(LinkKind kind, int modem, double seconds, ChannelSettings channel) {
        return Air.of(kind, kind.modems().get(modem), seconds, channel).cut(0, JOIN_SECONDS);
    }

    private static void assertAllArrive(Air air, Air.Outcome outcome) {
        assertThat(air.layers())
                .allSatisfy(layer -> assertThat(outcome.correct(layer)).isEqualTo(air.sent()));
        assertThat(outcome.wrongOrRepeated()).isZero();
    }

    private static void assertSameBytes(Air.Outcome one, Air.Outcome other) {
        one.bytes()
                .forEach((layer, bytes) ->
                        assertThat(other.bytes().get(layer).toByteArray()).isEqualTo(bytes.toByteArray()));
    }
}
