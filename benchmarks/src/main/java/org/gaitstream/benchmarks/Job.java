package org.gaitstream.benchmarks;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.LongSupplier;

/** A Flink process with topics of its own, which takes crowds one after another. */
abstract class Job implements AutoCloseable {
    /** A fresh JVM spends about this long on starting and compiling. */
    private static final double WARM_UP_CPU_S = 25;

    /** A cheap job has compiled its loops by then, and would take minutes to use that time. */
    private static final int WARM_UP_CROWDS = 6;

    final Lab lab;
    final Child child;

    Job(Lab lab, Child child) {
        this.lab = lab;
        this.child = child;
    }

    /** Gives the job a whole crowd as a backlog, and waits for all its results. */
    abstract Cost analyse(Crowd crowd) throws Exception;

    /** Takes crowds that grow until one takes a few seconds. */
    void warmUp(List<Walk> people) throws Exception {
        int subjects = 3 * Walk.PEOPLE;
        for (int crowd = 0; crowd < WARM_UP_CROWDS && child.cpuS() < WARM_UP_CPU_S; crowd++) {
            Cost cost = analyse(new Crowd(lab.newName(), people, subjects));
            subjects *= cost.cpuS() < 4 && subjects < 100 ? 3 : 1;
        }
    }

    /** From the backlog's release until the condition holds. */
    Cost time(Crowd crowd, Gateway gateway, Runnable release, Callable<Boolean> done, LongSupplier bytesOut)
            throws Exception {
        double cpuS = child.cpuS();
        long startNs = System.nanoTime();
        release.run();
        child.await("the results of " + crowd.subjects() + " subjects", done);
        return new Cost(
                crowd.samples(),
                child.cpuS() - cpuS,
                (System.nanoTime() - startNs) / 1e9,
                gateway.bytes(),
                bytesOut.getAsLong());
    }

    @Override
    public void close() {
        child.close();
    }
}
