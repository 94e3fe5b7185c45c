package dev.layercast.receiver.ring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class SleeperTest {
    @Test
    void aWakeEndsASleepOfADay() throws InterruptedException {
        var sleeper = new Sleeper();
        var thread = new Thread(() -> sleeper.sleep(TimeUnit.DAYS.toNanos(1)));
        thread.setDaemon(true);
        thread.start();
        while (thread.isAlive() && !sleeper.isAsleep()) {
            Thread.sleep(1);
        }
        sleeper.wake();
        thread.join(TimeUnit.MINUTES.toMillis(1));

        assertThat(thread.isAlive()).isFalse();
        assertThat(sleeper.isAsleep()).isFalse();
    }
}
