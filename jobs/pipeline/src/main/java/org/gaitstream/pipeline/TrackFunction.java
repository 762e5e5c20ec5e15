package org.gaitstream.pipeline;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.function.Consumer;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.TimeDomain;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.gaitstream.core.recording.Refusal;
import org.gaitstream.core.recording.Settings;
import org.gaitstream.pipeline.Rejection.Reason;
import org.jspecify.annotations.Nullable;

/** The track stage: decodes a subject's records, and runs the life of each of its recordings. */
final class TrackFunction extends KeyedProcessFunction<String, InputRecord, Piece> {
    static final int OPEN_RECORDINGS_PER_SUBJECT = 100;

    private static final long serialVersionUID = 1;
    private static final long END_OF_INPUT = Long.MAX_VALUE;
    private static final long SHORTEST_SLEEP_MS = 1_000;

    private final Settings settings;
    private final Patience patience;
    private final int windowFrames;

    private transient TrackState state;
    private transient ValueState<Long> alarmMs;
    private transient InputDecoder decoder;
    private transient QuietClock clock;

    TrackFunction(Settings settings, Patience patience, int windowFrames) {
        this.settings = settings;
        this.patience = patience;
        this.windowFrames = windowFrames;
    }

    @Override
    public void open(OpenContext context) {
        state = TrackState.open(getRuntimeContext());
        alarmMs = getRuntimeContext().getState(new ValueStateDescriptor<>("alarm", Types.LONG));
        decoder = new InputDecoder();
        clock = new QuietClock(patience.idleMs());
    }

    @Override
    public void processElement(InputRecord record, Context context, Collector<Piece> out) throws IOException {
        String subject = context.getCurrentKey();
        TimerService timers = context.timerService();
        long nowMs = timers.currentProcessingTime();
        clock.hear(record.appendTimeMs(), nowMs);

        Input input = decoder.decode(record);
        Intake known = state.intakes().get(input.recording());
        Rejection rejection = rejection(input, known != null, record);
        if (rejection != null) {
            out.collect(new Piece(subject, FrameWindow.forNotices(input.recording()), null, Notice.of(rejection)));
            if (!(input instanceof Input.BadStart)) {
                return;
            }
        }

        if (known == null && input instanceof Input.Cued) {
            return;
        }
        Intake intake = known == null ? newIntake(record) : known;
        long limitBeforeMs = known == null ? Long.MAX_VALUE : intake.quietLimitMs(patience);
        intake.hear(record.appendTimeMs(), nowMs, patience);
        work(subject, input.recording(), intake, out, sequencer -> {
            if (input instanceof Input.Packet packet) {
                sequencer.packet(packet, record);
            } else if (input instanceof Input.End end && (known == null || intake.isOpen())) {
                sequencer.end(end);
            } else if (input instanceof Input.Cued cued && intake.isOpen()) {
                sequencer.cue(cued);
            } else if (input instanceof Input.Start start && known == null) {
                sequencer.start(start);
            } else if (input instanceof Input.BadStart bad && known == null) {
                throw new Refusal(bad.rejection().message());
            }
        });

        if (known == null) {
            timers.registerEventTimeTimer(END_OF_INPUT);
        }
        // The alarm is left alone while packets flow. When it rings, it finds out how long they really have not.
        long limitMs = intake.quietLimitMs(patience);
        if (limitMs < limitBeforeMs) {
            ringBy(nowMs + limitMs, timers);
        }
    }

    /** Why the record cannot be given to a recording, if it cannot. */
    private @Nullable Rejection rejection(Input input, boolean known, InputRecord record) {
        if (input instanceof Input.Unusable unusable) {
            return unusable.rejection();
        } else if (input instanceof Input.BadStart bad) {
            return bad.rejection();
        } else if (known || input instanceof Input.Cued || (input instanceof Input.End end && end.error() != null)) {
            return null;
        } else if (!(input instanceof Input.Start)) {
            return new Rejection(Reason.UNKNOWN_RECORDING, "no start record has opened this recording", record);
        }
        long open = state.intakes().keys().stream()
                .filter(recording ->
                        requireNonNull(state.intakes().get(recording)).isOpen())
                .count();
        return open < OPEN_RECORDINGS_PER_SUBJECT
                ? null
                : new Rejection(Reason.TOO_MANY_RECORDINGS, "the subject has " + open + " open recordings", record);
    }

    private Intake newIntake(InputRecord record) {
        Intake intake = new Intake();
        intake.windowFrames = windowFrames;
        intake.appendTimeMs = record.appendTimeMs();
        return intake;
    }

    /** Whatever goes wrong in here ends this recording, and no other. */
    private void work(String subject, String recording, Intake intake, Collector<Piece> out, Consumer<Sequencer> task) {
        TrackContext context = new TrackContext(subject, recording, intake, state, settings, out);
        Sequencer sequencer = new Sequencer(intake, context, decoder, patience);
        try {
            task.accept(sequencer);
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            sequencer.abort(Ending.thrown(e, intake.duplicatePackets));
        }
        state.intakes().put(recording, intake);
    }

    @Override
    public void onTimer(long dueMs, OnTimerContext context, Collector<Piece> out) throws IOException {
        String subject = context.getCurrentKey();
        TimerService timers = context.timerService();
        Long alarm = alarmMs.value();
        if (alarm != null) {
            timers.deleteProcessingTimeTimer(alarm);
            alarmMs.clear();
        }
        if (context.timeDomain() == TimeDomain.EVENT_TIME) {
            finishAll(subject, out);
        } else {
            clock.wake(dueMs, timers.currentProcessingTime());
            attendToQuiet(subject, timers, out);
        }
    }

    private void finishAll(String subject, Collector<Piece> out) {
        for (String recording : state.intakes().keys()) {
            Intake intake = requireNonNull(state.intakes().get(recording));
            if (intake.isOpen()) {
                work(subject, recording, intake, out, Sequencer::finish);
            }
            state.intakes().remove(recording);
        }
    }

    private void attendToQuiet(String subject, TimerService timers, Collector<Piece> out) throws IOException {
        long nowMs = timers.currentProcessingTime();
        for (String recording : state.intakes().keys()) {
            Intake intake = requireNonNull(state.intakes().get(recording));
            if (clock.remainingMs(intake, intake.quietLimitMs(patience), nowMs) <= 0) {
                if (!intake.isOpen()) {
                    state.intakes().remove(recording);
                    continue;
                }
                boolean mayResume = !intake.endSeen && !intake.upload && !intake.flushed;
                work(subject, recording, intake, out, mayResume ? Sequencer::flush : Sequencer::finish);
                if (!intake.isOpen()) {
                    intake.wallTimeMs = nowMs;
                    state.intakes().put(recording, intake);
                }
            }
            long remainingMs = clock.remainingMs(intake, intake.quietLimitMs(patience), nowMs);
            ringBy(nowMs + Math.max(SHORTEST_SLEEP_MS, remainingMs), timers);
        }
        if (alarmMs.value() == null) {
            timers.deleteEventTimeTimer(END_OF_INPUT);
        }
    }

    /** A subject has one alarm, for whichever of its recordings is due first. */
    private void ringBy(long timeMs, TimerService timers) throws IOException {
        Long alarm = alarmMs.value();
        if (alarm == null || timeMs < alarm) {
            if (alarm != null) {
                timers.deleteProcessingTimeTimer(alarm);
            }
            timers.registerProcessingTimeTimer(timeMs);
            alarmMs.update(timeMs);
        }
    }
}
