package dev.babelbridge.ssr.internal.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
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

  private static final String DIGITS =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

  /** A place in a source. Lines and columns count from 1, as in a stack trace. */
  public record Position(String source, int line, int column) {
    @Override
    public String toString() {
      return source + ":" + line + ":" + column;
    }
  }

  public static SourceMap read(InputStream in) throws IOException {
    JsonNode json = new ObjectMapper().readTree(in);
    List<String> sources = new ArrayList<>();
    json.path("sources").forEach(source -> sources.add(decode(source.asText())));
    List<int[]> lines = new ArrayList<>();
    int[] sums = new int[5];
    for (String line : json.path("mappings").asText().split(";", -1)) {
      sums[0] = 0;
      IntStream.Builder segments = IntStream.builder();
      for (String segment : line.split(",", -1)) {
        int fields = add(segment, sums);
        if (fields > 0) {
          segments.add(sums[0]).add(fields < 4 ? -1 : sums[1]).add(sums[2]).add(sums[3]);
        }
      }
      lines.add(segments.build().toArray());
    }
    return new SourceMap(sources, lines);
  }

  /** A source is named by a URL, which some tools percent-encode and others do not. */
  private static String decode(String url) {
    try {
      return URLDecoder.decode(url.replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException notEncoded) {
      return url;
    }
  }

  /** Adds a segment's base-64 differences to the running sums, and says how many it had. */
  private static int add(String segment, int[] sums) throws IOException {
    int field = 0;
    int value = 0;
    int shift = 0;
    for (int i = 0; i < segment.length(); i++) {
      int digit = DIGITS.indexOf(segment.charAt(i));
      if (digit < 0 || field == sums.length) {
        throw new IOException("not a source map's segment: " + segment);
      }
      value |= (digit & 31) << shift;
      shift += 5;
      if (digit < 32) {
        sums[field++] += (value & 1) == 0 ? value >>> 1 : -(value >>> 1);
        value = 0;
        shift = 0;
      }
    }
    return field;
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
