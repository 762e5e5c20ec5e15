package org.gaitstream.benchmarks;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.LongSupplier;

/** A Flink process with topics of its own, which takes crowds one after another. */
abstract class Job implements AutoCloseable {
    /** A fresh JVM spends about this long on starting and compiling. */
    private static final double WARM_UP_CPU_S = 20;

    final Lab lab;
    final Child child;

    Job(Lab lab, Child child) {
        this.lab = lab;
        this.child = child;
    }

    /** Gives the job a whole crowd as a backlog, and waits for all its results. */
    abstract Cost analyse(Crowd crowd) throws Exception;

    /** Gives the cost of the last crowd, which is as large as takes a few seconds. */
    Cost warmUp(List<Walk> people) throws Exception {
        int subjects = 3 * Walk.PEOPLE;
        while (true) {
            Cost cost = analyse(new Crowd(lab.newName(), people, subjects));
            if (child.cpuS() >= WARM_UP_CPU_S) {
                return cost;
            }
            subjects *= cost.cpuS() < 3 ? 3 : 1;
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
