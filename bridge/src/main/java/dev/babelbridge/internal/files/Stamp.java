package dev.babelbridge.internal.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What one system call tells of a file's version.
 *
 * @param size bytes
 * @param modified nanoseconds since 1970; programs can set this back
 * @param changed nanoseconds since 1970, which no program can set; 0 where the system has none
 * @param inode tells a replaced file from an edited one
 */
public record Stamp(long size, long modified, long changed, long inode) {
  private static final long SECOND = 1_000_000_000L;

  /** FAT counts in steps of two seconds. */
  static final long COARSE_TICK = 3 * SECOND;

  /** Systems that show fractions of a second advance them at least every 16 ms. */
  private static final long FINE_TICK = SECOND / 20;

  /** The stamp of a file or folder, following links. */
  public static Stamp of(Path path) throws IOException {
    if (path.getFileSystem().supportedFileAttributeViews().contains("unix")) {
      Map<String, Object> unix = Files.readAttributes(path, "unix:size,lastModifiedTime,ctime,ino");
      return new Stamp(
          number(unix.get("size")),
          number(unix.get("lastModifiedTime")),
          number(unix.get("ctime")),
          number(unix.get("ino")));
    }
    BasicFileAttributes basic = Files.readAttributes(path, BasicFileAttributes.class);
    return new Stamp(
        basic.size(), number(basic.lastModifiedTime()), 0, Objects.hashCode(basic.fileKey()));
  }

  /** The stamp, or null where there is none to be had. */
  public static @Nullable Stamp find(Path path) {
    try {
      return of(path);
    } catch (IOException e) {
      return null;
    }
  }

  /**
   * Whether any later edit is sure to give another stamp. It is not while the file system's clock
   * may still show the time of the last edit. Ask before reading what the stamp is to vouch for.
   */
  public boolean settled() {
    long tick = changed % SECOND == 0 ? COARSE_TICK : FINE_TICK;
    return System.currentTimeMillis() * 1_000_000 - edited() > tick;
  }

  /** The best evidence of when the file was last edited, in nanoseconds since 1970. */
  public long edited() {
    return changed == 0 ? modified : changed;
  }

  // Written out, since a record's own equals is slow until the JVM has compiled it.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Stamp s
        && size == s.size
        && modified == s.modified
        && changed == s.changed
        && inode == s.inode;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(modified ^ inode);
  }

  private static long number(@Nullable Object value) {
    if (value instanceof FileTime time) {
      return time.to(TimeUnit.NANOSECONDS);
    }
    return value instanceof Number number ? number.longValue() : 0;
  }
}
