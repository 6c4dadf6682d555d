package dev.babelbridge.internal.cache;

import dev.babelbridge.internal.files.Digest;
import dev.babelbridge.internal.files.Digests;
import dev.babelbridge.internal.files.Fact;
import dev.babelbridge.internal.files.Freshness;
import dev.babelbridge.internal.files.Kind;
import dev.babelbridge.internal.files.Output;
import dev.babelbridge.internal.files.Stamp;
import dev.babelbridge.internal.files.Workspace;
import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.internal.json.Json;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of an entry: a CRC-32 of the entry's name and the rest, a line of JSON with the
 * conditions, and one with the outcome. Most files of a project have the same first line, which is
 * then read once. The name covers the build, so no other version of this class ever reads them.
 */
final class EntryFormat {
  private static final int HEAD = Integer.BYTES;

  private final Workspace workspace;

  /** Null where paths are stored as they are. */
  private final @Nullable Checkout checkout;

  /** The two lines of an entry. */
  record Lines(String conditions, String outcome) {}

  EntryFormat(Workspace workspace, @Nullable Checkout checkout) {
    this.workspace = workspace;
    this.checkout = checkout;
  }

  byte[] encode(String name, Entry entry) {
    Outcome outcome = entry.outcome();
    byte[] conditions = entry.conditions().getBytes(StandardCharsets.UTF_8);
    byte[] json =
        Json.bytes(
            Map.of(
                "reply", outcome.reply().map(),
                "media",
                    outcome.media().stream()
                        .map(media -> withPaths(media.map(), path -> store(workspace.path(path))))
                        .toList(),
                "outputs", outcome.outputs().stream().map(this::row).toList(),
                "stamps", entry.stamps().stream().map(this::row).toList(),
                "origin", entry.origin()));
    ByteBuffer bytes = ByteBuffer.allocate(HEAD + conditions.length + 1 + json.length);
    bytes.putInt(0).put(conditions).put((byte) '\n').put(json);
    return bytes.putInt(0, checksum(name, bytes.array(), HEAD)).array();
  }

  String encode(Conditions conditions) {
    List<Object> parts =
        List.of(
            conditions.facts().stream().map(this::row).toList(),
            conditions.absentAbove(),
            conditions.below(),
            conditions.otherCode());
    return new String(Json.bytes(parts), StandardCharsets.UTF_8);
  }

  /** Throws an {@link IllegalArgumentException} for anything but a whole entry of this name. */
  static Lines lines(String name, byte[] bytes) {
    if (bytes.length < HEAD || ByteBuffer.wrap(bytes).getInt() != checksum(name, bytes, HEAD)) {
      throw new IllegalArgumentException("The checksum is wrong");
    }
    String text = new String(bytes, HEAD, bytes.length - HEAD, StandardCharsets.UTF_8);
    int end = text.indexOf('\n');
    return new Lines(text.substring(0, end), text.substring(end + 1));
  }

  Conditions conditions(Lines lines) {
    List<?> parts = (List<?>) Objects.requireNonNull(Json.parse(lines.conditions()));
    List<Fact> facts = new ArrayList<>();
    for (Row row : rows(parts.get(0))) {
      facts.add(fact(row));
    }
    List<String> absentAbove = new ArrayList<>();
    for (Object name : (List<?>) parts.get(1)) {
      absentAbove.add((String) name);
    }
    List<Path> below = new ArrayList<>();
    for (Object folder : (List<?>) parts.get(2)) {
      below.add(workspace.path((String) folder));
    }
    return new Conditions(facts, absentAbove, below, (Boolean) parts.get(3));
  }

  Entry entry(Lines lines, Freshness freshness) {
    Fields json = Fields.parse(lines.outcome());
    List<Output> outputs = new ArrayList<>();
    for (Row row : rows(json.map().get("outputs"))) {
      outputs.add(new Output(row.path(0), row.digest(1), row.path(2)));
    }
    List<Digests.Known> stamps = new ArrayList<>();
    for (Row row : rows(json.map().get("stamps"))) {
      Stamp stamp = new Stamp(row.number(2), row.number(3), row.number(4), row.number(5));
      stamps.add(new Digests.Known(row.path(0), stamp, row.digest(1)));
    }
    List<Fields> media = new ArrayList<>();
    for (Object stored : (List<?>) Objects.requireNonNull(json.map().get("media"))) {
      media.add(Fields.of(withPaths(stored, path -> restore(path).toString())));
    }
    Fields reply = Fields.of(json.map().get("reply"));
    Outcome outcome = new Outcome(reply, media, freshness.facts(), outputs, Outcome.Keep.ON_DISK);
    return new Entry(outcome, lines.conditions(), freshness, stamps, json.string("origin"));
  }

  /** A medium's description, and those of its copies, with their two paths converted. */
  private static @Nullable Object withPaths(@Nullable Object json, UnaryOperator<String> convert) {
    if (json instanceof List<?> items) {
      return items.stream().map(item -> withPaths(item, convert)).toList();
    }
    if (!(json instanceof Map)) {
      return json;
    }
    Map<String, @Nullable Object> fields = new LinkedHashMap<>(Fields.of(json).map());
    for (Map.Entry<String, @Nullable Object> field : fields.entrySet()) {
      boolean isPath = field.getKey().equals("source") || field.getKey().equals("output");
      field.setValue(
          isPath && field.getValue() instanceof String path
              ? convert.apply(path)
              : withPaths(field.getValue(), convert));
    }
    return Collections.unmodifiableMap(fields);
  }

  private String store(Path path) {
    return checkout == null ? path.toString() : checkout.store(path);
  }

  private Path restore(String stored) {
    return checkout == null ? workspace.path(stored) : checkout.restore(stored);
  }

  private static int checksum(String name, byte[] bytes, int from) {
    CRC32 crc = new CRC32();
    crc.update(name.getBytes(StandardCharsets.UTF_8));
    crc.update(bytes, from, bytes.length - from);
    return (int) crc.getValue();
  }

  private List<Object> row(Fact fact) {
    if (fact instanceof Fact.Is f) {
      return List.of("is", store(f.path()), f.kind().name());
    } else if (fact instanceof Fact.Content f) {
      return List.of("content", store(f.path()), row(f.digest()));
    } else if (fact instanceof Fact.Manifest f) {
      return List.of("manifest", store(f.path()), f.digest());
    } else if (fact instanceof Fact.Listing f) {
      return List.of("listing", store(f.path()), f.names());
    } else if (fact instanceof Fact.Resolves f) {
      return List.of(
          "resolves", store(f.path()), checkout == null ? f.real() : checkout.storeReal(f.real()));
    } else if (fact instanceof Fact.Stat f) {
      return List.of("stat", store(f.path()), f.size(), f.modified());
    } else if (fact instanceof Fact.Today f) {
      return List.of("today", f.day());
    }
    Fact.Variable f = (Fact.Variable) fact;
    return List.of("variable", f.name(), f.digest());
  }

  private static Fact fact(Row row) {
    return switch (row.text(0)) {
      case "is" -> new Fact.Is(row.path(1), Kind.valueOf(row.text(2)));
      case "content" -> new Fact.Content(row.path(1), row.digest(2));
      case "manifest" -> new Fact.Manifest(row.path(1), row.text(2));
      case "listing" -> new Fact.Listing(row.path(1), row.text(2));
      case "resolves" -> new Fact.Resolves(row.path(1), row.path(2));
      case "stat" -> new Fact.Stat(row.path(1), row.number(2), row.number(3));
      case "today" -> new Fact.Today(row.number(1));
      case "variable" -> new Fact.Variable(row.text(1), row.text(2));
      default -> throw new IllegalArgumentException("Unknown fact " + row.text(0));
    };
  }

  private List<Object> row(Output output) {
    return List.of(store(output.source()), row(output.digest()), store(output.target()));
  }

  private List<Object> row(Digests.Known known) {
    Stamp s = known.stamp();
    return List.of(
        store(known.file()), row(known.digest()), s.size(), s.modified(), s.changed(), s.inode());
  }

  private static List<Object> row(Digest digest) {
    return List.of(digest.algorithm(), digest.hex(), digest.size());
  }

  private List<Row> rows(@Nullable Object json) {
    List<Row> rows = new ArrayList<>();
    if (json instanceof List<?> all) {
      for (Object cells : all) {
        rows.add(new Row((List<?>) cells, this));
      }
    }
    return rows;
  }

  private record Row(List<?> cells, EntryFormat format) {
    String text(int index) {
      return (String) cells.get(index);
    }

    long number(int index) {
      return ((Number) cells.get(index)).longValue();
    }

    Path path(int index) {
      return format.restore(text(index));
    }

    Digest digest(int index) {
      Row parts = new Row((List<?>) cells.get(index), format);
      return new Digest(parts.text(0), parts.text(1), parts.number(2));
    }
  }
}
