package org.gaitstream.pipeline;

import java.util.Comparator;
import java.util.List;
import org.gaitstream.schemas.SamplePacket;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a fresh rig, and requires that whatever the test did, no state or timer outlives its subjects. */
abstract class OnRig {
    static final Patience PATIENCE = new Patience(10_000, 30_000, 600_000, 120_000, 1_800_000, 1 << 20);
    static final Sender WALKER = Sender.live("a");

    /** Of {@link #WALKER}'s recording, when nothing goes wrong. */
    static Outcome undisturbed;

    Rig rig;

    @BeforeAll
    static void runUndisturbed() throws Exception {
        if (undisturbed == null) {
            try (Rig alone = new Rig(PATIENCE)) {
                undisturbed = alone.play(WALKER.whole()).outcome();
            }
        }
    }

    @BeforeEach
    void openRig() throws Exception {
        rig = new Rig(PATIENCE);
    }

    @AfterEach
    void everythingIsForgotten() throws Exception {
        try (Rig used = rig) {
            used.pass(PATIENCE.abandonMs() + 2 * PATIENCE.forgetMs() + PATIENCE.dayMs());
            used.assertNothingLeft();
        }
    }

    static List<SamplePacket> sensorAfterSensor(Sender sender, boolean leftFirst) {
        List<SamplePacket> packets = sender.packets();
        packets.sort(Comparator.comparing(packet -> packet.getSensor().startsWith("left") != leftFirst));
        return packets;
    }
}
