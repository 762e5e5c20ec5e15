package org.gaitstream.schemas;

/** What the job accepts. A record beyond a limit goes to the rejects topic. */
public final class Limits {
    /** Any record on any topic. It is just under what a Kafka broker takes by default. */
    public static final int RECORD_BYTES = 1_000_000;

    /** A record on an input topic. */
    public static final int INPUT_RECORD_BYTES = 512 * 1024;

    public static final int SAMPLES_PER_PACKET = 10_000;

    /** A subject's or a recording's id, in UTF-8. */
    public static final int ID_BYTES = 256;

    /** The size of a time, either side of zero: the largest whole number that JavaScript holds exactly. */
    public static final long TIME_US = (1L << 53) - 1;

    private Limits() {}
}
