package dev.babelbridge.npm;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.build.FileDigests;
import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.internal.json.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** A package for a test to publish. */
final class Archive {
  final String name;
  final String version;
  final Map<String, Object> manifest = new LinkedHashMap<>();
  private final IdentityHashMap<TarArchiveEntry, byte[]> entries = new IdentityHashMap<>();
  private final List<TarArchiveEntry> order = new ArrayList<>();
  private byte[] bytes;

  Archive(String name, String version) {
    this(name, version, "{}");
  }

  /** The fields of its package.json are JSON with single quotes. */
  Archive(String name, String version, String fields) {
    this.name = name;
    this.version = version;
    manifest.put("name", name);
    manifest.put("version", version);
    manifest.putAll(Fields.parse(fields.replace('\'', '"')).map());
    file("package/package.json", Json.write(manifest));
  }

  Archive file(String path, String text) {
    return file(path, text, 0644);
  }

  Archive file(String path, String text, int mode) {
    TarArchiveEntry entry = new TarArchiveEntry(path, true);
    entry.setMode(mode);
    return add(entry, text.getBytes(UTF_8));
  }

  Archive link(String path, byte type, String target) {
    TarArchiveEntry entry = new TarArchiveEntry(path, type);
    entry.setLinkName(target);
    return add(entry, new byte[0]);
  }

  Archive withBytes(byte[] content) {
    bytes = content;
    return this;
  }

  private Archive add(TarArchiveEntry entry, byte[] content) {
    entry.setSize(content.length);
    entries.put(entry, content);
    order.add(entry);
    return this;
  }

  byte[] bytes() {
    if (bytes == null) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      try (var tar = new TarArchiveOutputStream(new GZIPOutputStream(out), "UTF-8")) {
        tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
        for (TarArchiveEntry entry : order) {
          tar.putArchiveEntry(entry);
          tar.write(entries.get(entry));
          tar.closeArchiveEntry();
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      bytes = out.toByteArray();
    }
    return bytes;
  }

  String integrity() {
    byte[] digest = HexFormat.of().parseHex(FileDigests.ofBytes(bytes(), "sha512"));
    return "sha512-" + Base64.getEncoder().encodeToString(digest);
  }

  String path() {
    return "/" + name + "/-/" + name.substring(name.indexOf('/') + 1) + "-" + version + ".tgz";
  }
}
