package dev.babelbridge.internal.cache;

import dev.babelbridge.internal.files.Digest;
import dev.babelbridge.internal.files.Digests;
import dev.babelbridge.internal.files.Fact;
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
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;

/**
 * The bytes of an entry: a CRC-32 of the entry's name and the rest, then JSON. The name covers the
 * build, so no other version of this class ever reads them.
 */
final class EntryFormat {
  private static final int HEAD = Integer.BYTES;

  private EntryFormat() {}

  static byte[] encode(String name, Store.Entry entry) {
    Outcome outcome = entry.outcome();
    byte[] json =
        Json.bytes(
            Map.of(
                "reply", outcome.reply().map(),
                "media", outcome.media().stream().map(Fields::map).toList(),
                "facts", outcome.facts().stream().map(EntryFormat::row).toList(),
                "outputs", outcome.outputs().stream().map(EntryFormat::row).toList(),
                "stamps", entry.stamps().stream().map(EntryFormat::row).toList()));
    return ByteBuffer.allocate(HEAD + json.length)
        .putInt(checksum(name, json, 0))
        .put(json)
        .array();
  }

  /** Throws an {@link IllegalArgumentException} for anything but a whole entry of this name. */
  static Store.Entry decode(String name, byte[] bytes, Workspace workspace) {
    if (bytes.length < HEAD || ByteBuffer.wrap(bytes).getInt() != checksum(name, bytes, HEAD)) {
      throw new IllegalArgumentException("The checksum is wrong");
    }
    Fields json =
        Fields.parse(new String(bytes, HEAD, bytes.length - HEAD, StandardCharsets.UTF_8));
    List<Fact> facts = new ArrayList<>();
    for (Row row : rows(json, "facts", workspace)) {
      facts.add(fact(row));
    }
    List<Output> outputs = new ArrayList<>();
    for (Row row : rows(json, "outputs", workspace)) {
      outputs.add(new Output(row.path(0), row.digest(1), row.path(2)));
    }
    List<Digests.Known> stamps = new ArrayList<>();
    for (Row row : rows(json, "stamps", workspace)) {
      Stamp stamp = new Stamp(row.number(2), row.number(3), row.number(4), row.number(5));
      stamps.add(new Digests.Known(row.path(0), stamp, row.digest(1)));
    }
    Fields reply = Fields.of(json.map().get("reply"));
    return new Store.Entry(
        new Outcome(reply, json.objects("media"), facts, outputs, Outcome.Keep.ON_DISK), stamps);
  }

  private static int checksum(String name, byte[] bytes, int from) {
    CRC32 crc = new CRC32();
    crc.update(name.getBytes(StandardCharsets.UTF_8));
    crc.update(bytes, from, bytes.length - from);
    return (int) crc.getValue();
  }

  private static List<Object> row(Fact fact) {
    if (fact instanceof Fact.Is f) {
      return List.of("is", f.path(), f.kind().name());
    } else if (fact instanceof Fact.Content f) {
      return List.of("content", f.path(), row(f.digest()));
    } else if (fact instanceof Fact.Listing f) {
      return List.of("listing", f.path(), f.names());
    } else if (fact instanceof Fact.Resolves f) {
      return List.of("resolves", f.path(), f.real());
    } else if (fact instanceof Fact.Stat f) {
      return List.of("stat", f.path(), f.size(), f.modified());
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
      case "listing" -> new Fact.Listing(row.path(1), row.text(2));
      case "resolves" -> new Fact.Resolves(row.path(1), row.path(2));
      case "stat" -> new Fact.Stat(row.path(1), row.number(2), row.number(3));
      case "today" -> new Fact.Today(row.number(1));
      case "variable" -> new Fact.Variable(row.text(1), row.text(2));
      default -> throw new IllegalArgumentException("Unknown fact " + row.text(0));
    };
  }

  private static List<Object> row(Output output) {
    return List.of(output.source(), row(output.digest()), output.target());
  }

  private static List<Object> row(Digests.Known known) {
    Stamp s = known.stamp();
    return List.of(
        known.file(), row(known.digest()), s.size(), s.modified(), s.changed(), s.inode());
  }

  private static List<Object> row(Digest digest) {
    return List.of(digest.algorithm(), digest.hex(), digest.size());
  }

  private static List<Row> rows(Fields json, String name, Workspace workspace) {
    List<Row> rows = new ArrayList<>();
    if (json.map().get(name) instanceof List<?> all) {
      for (Object cells : all) {
        rows.add(new Row((List<?>) cells, workspace));
      }
    }
    return rows;
  }

  private record Row(List<?> cells, Workspace workspace) {
    String text(int index) {
      return (String) cells.get(index);
    }

    long number(int index) {
      return ((Number) cells.get(index)).longValue();
    }

    Path path(int index) {
      return workspace.path(text(index));
    }

    Digest digest(int index) {
      Row parts = new Row((List<?>) cells.get(index), workspace);
      return new Digest(parts.text(0), parts.text(1), parts.number(2));
    }
  }
}
