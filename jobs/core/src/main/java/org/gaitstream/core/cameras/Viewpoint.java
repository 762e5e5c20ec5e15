package org.gaitstream.core.cameras;

import org.gaitstream.core.frames.FrameClock;

/** A registered camera. */
final class Viewpoint {
    /** Longer than a camera follows a chair or a passer-by by mistake. */
    private static final int LOST_FRAMES = FrameClock.frames(3);

    private String camera = "";
    private Motion toWorld = Motion.NONE;
    private int astrayFrames;

    private Viewpoint() {}

    Viewpoint(String camera, Motion toWorld) {
        this.camera = camera;
        this.toWorld = toWorld;
    }

    String camera() {
        return camera;
    }

    Motion toWorld() {
        return toWorld;
    }

    void note(boolean agrees) {
        astrayFrames = agrees ? Math.max(0, astrayFrames - 1) : astrayFrames + 1;
    }

    /** It has disagreed with the others for so long that it must have been moved. */
    boolean isLost() {
        return astrayFrames > LOST_FRAMES;
    }
}
