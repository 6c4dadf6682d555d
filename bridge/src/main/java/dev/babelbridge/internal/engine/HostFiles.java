package dev.babelbridge.internal.engine;

import dev.babelbridge.internal.files.Digest;
import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Kind;
import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.internal.files.Stamp;
import dev.babelbridge.internal.files.Text;
import dev.babelbridge.internal.json.Json;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.Map;
import org.graalvm.polyglot.HostAccess.Export;
import org.jspecify.annotations.Nullable;

/** JavaScript's read-only view of the disk and the environment. Every answer is recorded. */
public final class HostFiles {
  private final Reads reads;
  private String failure = "";

  HostFiles(Reads reads) {
    this.reads = reads;
  }

  @Export
  public String cwd() {
    return reads.workspace().cwd().toString();
  }

  @Export
  public boolean windows() {
    return reads.workspace().windows();
  }

  /** NONE, FILE or DIRECTORY. */
  @Export
  public String kind(String path) {
    try {
      return reads.kind(path(path)).name();
    } catch (InvalidPathException e) {
      return "NONE";
    }
  }

  /** The text of a config or module. Like each reader here, gives null with a {@link #failure}. */
  @Export
  public @Nullable String readText(String path) {
    return attempt(path, file -> Text.decode(reads.read(file)));
  }

  /** See {@link Reads#manifest}. */
  @Export
  public @Nullable String readManifest(String path) {
    return attempt(path, reads::manifest);
  }

  /** The text of a file that source code named, and that is therefore confined. */
  @Export
  public @Nullable String readSource(String path) {
    return attempt(
        path,
        file -> {
          reads.confine(file);
          return Text.decode(reads.read(file));
        });
  }

  /** A file decoded leniently. ISO-8859-1 gives its bytes, one to a character. */
  @Export
  public @Nullable String read(String path, String charset) {
    return attempt(path, file -> new String(reads.read(file), charset));
  }

  /** A folder's names, as JSON. */
  @Export
  public @Nullable String list(String path) {
    return attempt(path, folder -> Json.write(reads.list(folder)));
  }

  /** JSON with the {@code size} in bytes and {@code mtimeMs}. */
  @Export
  public @Nullable String stat(String path) {
    return attempt(path, file -> json(reads.stat(file)));
  }

  /**
   * Like {@link #stat}, for code that looks at the time only to tell whether to read a file again.
   * The result depends on the content, and so outlasts a new checkout.
   */
  @Export
  public @Nullable String statForContent(String path) {
    dependOn(path);
    return attempt(path, file -> json(Stamp.of(file)));
  }

  private static String json(Stamp stamp) {
    return Json.write(Map.of("size", stamp.size(), "mtimeMs", stamp.modified() / 1e6));
  }

  @Export
  public String realPath(String path) {
    return reads.realPath(path(path)).toString();
  }

  /** Makes the result depend on what is at a path, without reading it into JavaScript. */
  @Export
  public void dependOn(String path) {
    attempt(
        path,
        file ->
            Disk.kind(file) == Kind.DIRECTORY
                ? reads.list(file).toString()
                : reads.digest(file, Digest.DEFAULT).hex());
  }

  @Export
  public void dependOnDate() {
    reads.dependOnDate();
  }

  /** The names of all variables, as JSON. */
  @Export
  public String variableNames() {
    return Json.write(reads.variableNames());
  }

  private interface Reader {
    String read(Path path) throws IOException;
  }

  private @Nullable String attempt(String path, Reader reader) {
    try {
      return reader.read(path(path));
    } catch (InvalidPathException e) {
      return fail("ENOENT", "no such file or directory");
    } catch (AccessDeniedException e) {
      return fail("EACCES", Disk.reason(e));
    } catch (IOException e) {
      return switch (Disk.kind(path(path))) {
        case NONE -> fail("ENOENT", "no such file or directory");
        case DIRECTORY -> fail("EISDIR", Disk.reason(e));
        case FILE -> fail(e instanceof NotDirectoryException ? "ENOTDIR" : "EIO", Disk.reason(e));
      };
    }
  }

  private @Nullable String fail(String code, String reason) {
    failure = Json.write(Map.of("code", code, "reason", reason));
    return null;
  }

  /** Why the last call gave null: JSON with Node's error {@code code} and a {@code reason}. */
  @Export
  public String failure() {
    return failure;
  }

  @Export
  public @Nullable String variable(String name) {
    return reads.variable(name);
  }

  /** Keeps the result out of the cache. */
  @Export
  public void markUnrepeatable() {
    reads.markUnrepeatable();
  }

  private Path path(String text) {
    return reads.workspace().path(text);
  }
}
