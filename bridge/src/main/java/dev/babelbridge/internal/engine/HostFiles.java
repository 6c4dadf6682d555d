package dev.babelbridge.internal.engine;

import dev.babelbridge.internal.files.Disk;
import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.internal.files.Text;
import dev.babelbridge.internal.json.Json;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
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

  /** The text of a config or module, or null with a {@link #failure}. */
  @Export
  public @Nullable String readText(String path) {
    try {
      return Text.decode(reads.read(path(path)));
    } catch (IOException e) {
      String code =
          e instanceof NoSuchFileException
              ? "ENOENT"
              : e instanceof AccessDeniedException ? "EACCES" : "EIO";
      failure = Json.write(Map.of("code", code, "reason", Disk.reason(e)));
      return null;
    }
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
