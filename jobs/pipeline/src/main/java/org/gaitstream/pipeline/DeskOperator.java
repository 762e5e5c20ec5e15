package org.gaitstream.pipeline;

import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;

/** Runs a keyed process function with a {@link Desk}, which it puts into the backend just before each snapshot. */
final class DeskOperator<I, O> extends KeyedProcessOperator<String, I, O> {
    private static final long serialVersionUID = 1;

    /** A function that is given its desk before it is opened. */
    abstract static class Worker<I, O> extends KeyedProcessFunction<String, I, O> {
        private static final long serialVersionUID = 1;

        transient Desk desk = Desk.NONE;
    }

    DeskOperator(Worker<I, O> worker) {
        super(worker);
    }

    @Override
    public void open() throws Exception {
        worker().desk = Desk.isNeededFor(getKeyedStateBackend())
                ? new Desk(this, Desk.mostSubjects(getRuntimeContext()))
                : Desk.NONE;
        super.open();
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        worker().desk.tidy();
        super.snapshotState(context);
    }

    private Worker<I, O> worker() {
        return (Worker<I, O>) userFunction;
    }
}
