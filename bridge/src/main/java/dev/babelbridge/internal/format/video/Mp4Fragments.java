package dev.babelbridge.internal.format.video;

import dev.babelbridge.internal.format.header.FileBytes;
import dev.babelbridge.internal.format.header.IsoBox;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the last fragment of a fragmented MP4 ends in time. A fragment usually states when it
 * starts, so that only the last few are read; where they do not, all are added up.
 */
final class Mp4Fragments {
  /** Enough to meet each track where tracks take turns. */
  private static final int LAST_FEW = 4;

  private static final int MOST_TRACKS = 256;

  private static final class Clock {
    long timescale;
    long sampleTicks;
    long ticks;
  }

  private final FileBytes in;
  private final Map<Long, Clock> clocks = new HashMap<>();

  private Mp4Fragments(IsoBox movie, IsoBox extension) {
    in = movie.in();
    for (IsoBox trak = movie.first();
        trak != null && clocks.size() < MOST_TRACKS;
        trak = trak.next()) {
      if (trak.is("trak")) {
        IsoBox media = trak.get("mdia").get("mdhd");
        Clock clock = new Clock();
        clock.timescale = Mp4Duration.timescale(media);
        clock.ticks = Mp4Duration.ticks(media);
        clocks.put(in.u32(Mp4Duration.afterDates(trak.get("tkhd"))), clock);
      }
    }
    for (IsoBox trex = extension.first(); trex != null; trex = trex.next()) {
      Clock clock = trex.is("trex") ? clocks.get(in.u32(trex.start() + 4)) : null;
      if (clock != null) {
        clock.sampleTicks = in.u32(trex.start() + 12);
      }
    }
  }

  /** The movie's length, or NaN if finding it would take too much reading. */
  static double seconds(IsoBox movie, IsoBox extension) {
    return new Mp4Fragments(movie, extension).after(movie);
  }

  private double after(IsoBox movie) {
    IsoBox first = movie.next();
    IsoBox index = null;
    for (; first != null && !first.is("moof") && in.canSpare(); first = hop(first)) {
      index = index == null && first.is("sidx") ? first : index;
    }
    if (first == null) {
      return 0;
    }
    boolean timed = first.find("traf", "tfdt") != null;
    Deque<IsoBox> unread = new ArrayDeque<>();
    for (IsoBox box = timed ? nearEnd(first, index) : first; box != null; box = hop(box)) {
      if (!in.canSpare()) {
        return Double.NaN;
      }
      if (box.is("moof") && !box.cut()) {
        unread.add(box);
      }
      if (timed && unread.size() > LAST_FEW) {
        unread.remove();
      }
    }
    for (IsoBox fragment : unread) {
      for (IsoBox traf = fragment.first(); traf != null; traf = traf.next()) {
        if (traf.is("traf") && !advance(traf)) {
          return Double.NaN;
        }
      }
    }
    double longest = 0;
    for (Clock clock : clocks.values()) {
      longest = Math.max(longest, (double) clock.ticks / clock.timescale);
    }
    return longest;
  }

  private @Nullable IsoBox hop(IsoBox box) {
    in.expect(box.end(), 8);
    return box.next();
  }

  /** The last fragment that an index knows, or else the first one. */
  private IsoBox nearEnd(IsoBox first, @Nullable IsoBox segmentIndex) {
    long at = lastInTrailer();
    if (at < 0 && segmentIndex != null) {
      at = lastInSegmentIndex(segmentIndex);
    }
    IsoBox last = IsoBox.at(in, at, in.size());
    return last != null && last.is("moof") ? last : first;
  }

  /** By the {@code mfra} box, whose length closes the file; -1 without one. */
  private long lastInTrailer() {
    long size = in.size();
    IsoBox index =
        in.matches(size - 12, "mfro") ? IsoBox.at(in, size - in.u32(size - 4), size) : null;
    IsoBox table = index != null && index.is("mfra") ? index.find("tfra") : null;
    if (table == null) {
      return -1;
    }
    int field = table.version() == 1 ? 8 : 4;
    int lengths = in.u8(table.start() + 11);
    int entry = 2 * field + 3 + (lengths & 3) + (lengths >> 2 & 3) + (lengths >> 4 & 3);
    long count = in.u32(table.start() + 12);
    long at = table.start() + 16 + entry * (count - 1) + field;
    return count > 0 && at < table.end() ? table.wide(at) : -1;
  }

  /** By a {@code sidx} box, which lists the lengths of the fragments that follow it. */
  private long lastInSegmentIndex(IsoBox index) {
    int field = index.version() == 1 ? 8 : 4;
    long fragment = index.end() + index.wide(index.start() + 12 + field);
    long at = index.start() + 16 + 2L * field;
    for (; at + 24 <= index.end() && in.canSpare(); at += 12) {
      fragment += in.i32(at) & Integer.MAX_VALUE;
    }
    return fragment;
  }

  /** Moves a track's clock to the end of its part of a fragment. False if that is too costly. */
  private boolean advance(IsoBox traf) {
    IsoBox header = traf.get("tfhd");
    Clock clock = clocks.get(in.u32(header.start() + 4));
    if (clock == null) {
      return in.canSpare();
    }
    int flags = header.flags();
    long optional = header.start() + 8 + ((flags & 1) != 0 ? 8 : 0) + ((flags & 2) != 0 ? 4 : 0);
    long sampleTicks = (flags & 8) != 0 ? in.u32(optional) : clock.sampleTicks;
    for (IsoBox box = traf.first(); box != null && in.canSpare(); box = box.next()) {
      if (box.is("tfdt")) {
        clock.ticks = box.wide(box.start() + 4);
      } else if (box.is("trun")) {
        clock.ticks += runTicks(box, sampleTicks);
      }
    }
    return in.canSpare();
  }

  private long runTicks(IsoBox run, long sampleTicks) {
    int flags = run.flags();
    if ((flags & 0x100) == 0) {
      return in.u32(run.start() + 4) * sampleTicks;
    }
    long ticks = 0;
    int sample = 4 * Integer.bitCount(flags & 0xF00);
    long at = run.start() + 8 + 4L * Integer.bitCount(flags & 5);
    for (; at + sample <= run.end() && in.canSpare(); at += sample) {
      ticks += in.u32(at);
    }
    return ticks;
  }
}
