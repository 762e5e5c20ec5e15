package org.gaitstream.pipeline;

/** What a subject's recordings take up, or a change in it. */
record Holdings(int openRecordings, long heldBytes) {
    static final Holdings NONE = new Holdings(0, 0);

    static Holdings of(Intake intake) {
        return new Holdings(intake.isOpen() ? 1 : 0, intake.heldBytes);
    }

    Holdings plus(Holdings other) {
        return new Holdings(openRecordings + other.openRecordings, heldBytes + other.heldBytes);
    }

    Holdings minus(Holdings other) {
        return new Holdings(openRecordings - other.openRecordings, heldBytes - other.heldBytes);
    }
}
