package org.gaitstream.benchmarks;

import java.util.List;
import java.util.stream.IntStream;

/** Subjects who walk at the same time, named name-0, name-1 and so on. */
record Crowd(String name, List<Walk> people, int subjects) {
    Walk walk(int subject) {
        return people.get(subject % people.size());
    }

    String id(int subject) {
        return name + "-" + subject;
    }

    boolean has(String id) {
        return id.startsWith(name + "-");
    }

    int subject(String id) {
        return Integer.parseInt(id.substring(name.length() + 1));
    }

    long samples() {
        return IntStream.range(0, subjects).mapToLong(i -> walk(i).samples()).sum();
    }
}
