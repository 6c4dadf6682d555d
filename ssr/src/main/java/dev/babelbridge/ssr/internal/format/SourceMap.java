package dev.babelbridge.ssr.internal.format;

import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.internal.json.MapSegments;
import dev.babelbridge.internal.resolve.PercentEscapes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Looks positions up in a source map of version 3.
 *
 * @param lines for each generated line its segments, as four numbers each: the generated column,
 *     the source (or -1), and the line and column there, all from 0
 */
public record SourceMap(List<String> sources, List<int[]> lines) {
  static final SourceMap EMPTY = new SourceMap(List.of(), List.of());

  /** A place in a source. Lines and columns count from 1, as in a stack trace. */
  public record Position(String source, int line, int column) {
    @Override
    public String toString() {
      return source + ":" + line + ":" + column;
    }
  }

  /**
   * Reads a map's JSON.
   *
   * @throws IllegalArgumentException if it is none
   */
  public static SourceMap parse(String text) {
    Fields json = Fields.parse(text);
    return json.map().containsKey("sections") ? ofSections(json.objects("sections")) : of(json);
  }

  /** An index map, whose sections each begin a line. */
  private static SourceMap ofSections(List<Fields> sections) {
    List<String> sources = new ArrayList<>();
    List<int[]> lines = new ArrayList<>();
    for (Fields section : sections) {
      int start = Fields.of(section.map().get("offset")).number("line").intValue();
      while (lines.size() < start) {
        lines.add(new int[0]);
      }
      SourceMap part = of(Fields.of(section.map().get("map")));
      for (int[] segments : part.lines) {
        for (int at = 1; at < segments.length; at += 4) {
          segments[at] += segments[at] < 0 ? 0 : sources.size();
        }
        lines.add(segments);
      }
      sources.addAll(part.sources);
    }
    return new SourceMap(sources, lines);
  }

  private static SourceMap of(Fields json) {
    List<IntStream.Builder> lines = new ArrayList<>();
    MapSegments.read(
        json.string("mappings"),
        (line, numbers, count) -> {
          while (lines.size() <= line) {
            lines.add(IntStream.builder());
          }
          int source = count < 4 ? -1 : numbers[1];
          lines.get(line).add(numbers[0]).add(source).add(numbers[2]).add(numbers[3]);
        });
    return new SourceMap(
        // A source is named by a URL, which some tools percent-encode and others do not.
        json.strings("sources").stream().map(PercentEscapes::decode).toList(),
        lines.stream().map(line -> line.build().toArray()).toList());
  }

  /** Where some generated code came from. Its line and column count from 1. */
  public Optional<Position> position(int line, int column) {
    int[] segments = line >= 1 && line <= lines.size() ? lines.get(line - 1) : new int[0];
    int at = 0;
    while (at + 4 < segments.length && segments[at + 4] < column) {
      at += 4;
    }
    if (segments.length == 0 || segments[at + 1] < 0 || segments[at + 1] >= sources.size()) {
      return Optional.empty();
    }
    return Optional.of(
        new Position(sources.get(segments[at + 1]), segments[at + 2] + 1, segments[at + 3] + 1));
  }
}
