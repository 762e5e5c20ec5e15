package org.gaitstream.core.days;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gaitstream.core.days.Episode.Kind;

/**
 * One day over all of a subject's recordings. Each recording's share is kept apart, so that it can be withdrawn, and so
 * that the summary does not depend on the order of arrival.
 */
public final class Day {
    /** Far beyond a real day. Only a clock that is stuck on one date gets there. */
    private static final int MOST_EPISODES = 100_000;

    private static final int MOST_RECORDINGS = 1_000;

    private static final Comparator<Entry> EARLIEST_THEN_LONGEST = Comparator.comparingLong(
                    (Entry entry) -> entry.episode().span().startUs())
            .thenComparingLong(entry -> -entry.episode().span().lengthUs())
            .thenComparing(Entry::recording);

    /** Each share has its own limits of the day, since the subject may have changed time zone. */
    private record Share(Span day, boolean findsWalking, List<Episode> episodes) {}

    private record Entry(String recording, Span day, Episode episode) {}

    private record Total(double timeS, double steps, List<Episode> counted) {}

    private Map<String, Share> shares = new LinkedHashMap<>();

    /** Takes an episode on the recording's clock. One that crosses midnight is given whole to both days. */
    public void add(Diary diary, Page page, Episode episode) {
        List<Episode> episodes = shares.computeIfAbsent(
                        diary.recording(), unused -> new Share(page.span(), diary.findsWalking(), new ArrayList<>()))
                .episodes();
        Span span = episode.span().shifted(diary.offsetUs());
        if (episode.kind() == Kind.WEAR) {
            for (int i = episodes.size() - 1; i >= 0; i--) {
                Episode earlier = episodes.get(i);
                if (earlier.kind() == Kind.WEAR && earlier.span().endUs() == span.startUs()) {
                    span = new Span(episodes.remove(i).span().startUs(), span.endUs());
                    break;
                }
            }
        }
        episodes.add(episode.during(span));
    }

    public void withdraw(String recording) {
        shares.remove(recording);
    }

    public List<String> recordings() {
        return shares.keySet().stream().sorted().toList();
    }

    public boolean isFull() {
        int episodes = shares.values().stream()
                .mapToInt(share -> share.episodes().size())
                .sum();
        return episodes >= MOST_EPISODES || shares.size() >= MOST_RECORDINGS;
    }

    public DaySummary summary() {
        Total walking = total(Kind.BOUT);
        Map<BoutClass, DaySummary.Bouts> bouts = new EnumMap<>(BoutClass.class);
        for (BoutClass boutClass : BoutClass.values()) {
            bouts.put(
                    boutClass,
                    DaySummary.Bouts.of(
                            walking.counted().stream().filter(boutClass::holds).toList()));
        }
        return new DaySummary(
                total(Kind.WEAR).timeS(),
                walking.timeS() > 0 || shares.values().stream().anyMatch(Share::findsWalking),
                walking.timeS(),
                Math.round(walking.steps()),
                total(Kind.TURN).counted().size(),
                bouts);
    }

    /**
     * Each instant of the day goes to the earliest episode that covers it, with that episode's steps in proportion. An
     * episode is counted on the day of its start, unless earlier ones cover half of it.
     */
    private Total total(Kind kind) {
        List<Entry> entries = new ArrayList<>();
        shares.forEach((recording, share) -> share.episodes().stream()
                .filter(episode -> episode.kind() == kind)
                .forEach(episode -> entries.add(new Entry(recording, share.day(), episode))));
        entries.sort(EARLIEST_THEN_LONGEST);

        long coveredToUs = Long.MIN_VALUE;
        long timeUs = 0;
        double steps = 0;
        List<Episode> counted = new ArrayList<>();
        for (Entry entry : entries) {
            Span span = entry.episode().span();
            Span fresh = span.after(coveredToUs);
            long todayUs = fresh.within(entry.day()).lengthUs();
            timeUs += todayUs;
            steps += entry.episode().steps() * todayUs / span.lengthUs();
            if (entry.day().contains(span.startUs()) && 2 * fresh.lengthUs() > span.lengthUs()) {
                counted.add(entry.episode());
            }
            coveredToUs = Math.max(coveredToUs, span.endUs());
        }
        return new Total(timeUs / 1e6, steps, counted);
    }
}
