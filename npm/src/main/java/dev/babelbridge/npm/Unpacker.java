package dev.babelbridge.npm;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.jspecify.annotations.Nullable;

/** Unpacks one archive into the files that npm would make of it. Like npm, it makes no links. */
final class Unpacker {
  private static final long MAX_BYTES = 2L << 30;
  private static final int MAX_ENTRIES = 200_000;

  /** Long names are read into memory, before their entry is seen. */
  private static final long MAX_HEADER_BYTES = 1 << 20;

  private final Path folder;
  private final List<Path> nested;
  private final Set<Path> folders = new HashSet<>();
  private final Set<String> ignoreFiles = new HashSet<>();
  private final byte[] buffer = new byte[1 << 16];

  /**
   * @param nested the packages inside this one that have archives of their own
   */
  Unpacker(Path folder, List<Path> nested) {
    this.folder = folder;
    this.nested = nested;
  }

  void unpack(Path archive) throws IOException {
    Files.createDirectories(folder);
    try (InputStream file = new BufferedInputStream(new FileInputStream(archive.toFile()))) {
      Budget budget = new Budget(new BufferedInputStream(inflated(file), buffer.length));
      TarArchiveInputStream tar = new TarArchiveInputStream(budget, "UTF-8");
      long bytes = 0;
      int entries = 0;
      for (TarArchiveEntry entry = next(tar, budget); entry != null; entry = next(tar, budget)) {
        bytes += Math.min(Math.max(entry.getSize(), entry.getRealSize()), MAX_BYTES + 1);
        if (bytes > MAX_BYTES || ++entries > MAX_ENTRIES) {
          throw new InstallException(
              "Its archive is past the limit of %d GB or %d files"
                  .formatted(MAX_BYTES >> 30, MAX_ENTRIES));
        }
        budget.left += entry.getSize();
        place(entry, tar);
      }
      if (entries == 0) {
        throw new InstallException("Its archive is empty, or is no tar file");
      }
    }
  }

  private static InputStream inflated(InputStream file) throws IOException {
    file.mark(2);
    boolean gzip = file.read() == 0x1f && file.read() == 0x8b;
    file.reset();
    return gzip ? new GZIPInputStream(file, 1 << 16) : file;
  }

  private static @Nullable TarArchiveEntry next(TarArchiveInputStream tar, Budget budget) {
    budget.left += MAX_HEADER_BYTES - Math.min(budget.left, MAX_HEADER_BYTES);
    try {
      return tar.getNextEntry();
    } catch (IOException | IllegalArgumentException e) {
      throw damaged(e);
    }
  }

  private static InstallException damaged(Exception cause) {
    return new InstallException(
        "Its archive is damaged: " + Objects.toString(cause.getMessage(), "it ends early"), cause);
  }

  private void place(TarArchiveEntry entry, InputStream content) throws IOException {
    String name = entry.getName();
    if (leavesItsFolder(name)) {
      throw new InstallException("Its archive has the entry " + name + ", which leaves its folder");
    }
    // The first folder is dropped, whatever it is called.
    String inside = name.substring(name.indexOf('/') + 1).replaceFirst("^/+", "");
    Path file = folder.resolve(inside).normalize();
    if (entry.isSymbolicLink() || entry.isLink()) {
      String target = entry.getLinkName().replace('\\', '/');
      boolean leaves =
          entry.isLink()
              ? leavesItsFolder(target)
              : !file.resolveSibling(target).normalize().startsWith(folder);
      if (leaves) {
        throw new InstallException(
            "Its archive has the link %s, which leads out of its folder to %s"
                .formatted(name, target));
      }
      return;
    }
    boolean special = entry.isCharacterDevice() || entry.isBlockDevice() || entry.isFIFO();
    if (special
        || entry.isDirectory()
        || !name.contains("/")
        || file.equals(folder)
        || nested.stream().anyMatch(file::startsWith)) {
      return;
    }
    if (!file.startsWith(folder)) {
      throw new InstallException("Its archive has the entry " + name + ", which leaves its folder");
    }
    if (file.endsWith(".npmignore")) {
      ignoreFiles.add(inside);
    } else if (file.endsWith(".gitignore")) {
      if (ignoreFiles.contains(inside.replaceFirst("gitignore$", "npmignore"))) {
        return;
      }
      file = file.resolveSibling(".npmignore");
    }
    write(file, content, (entry.getMode() & 0111) != 0);
  }

  private static boolean leavesItsFolder(String name) {
    String path = "/" + name.replace('\\', '/') + "/";
    return path.startsWith("//") || path.contains("/../") || path.startsWith(":/", 2);
  }

  private void write(Path file, InputStream content, boolean executable) throws IOException {
    Path parent = Objects.requireNonNull(file.getParent());
    if (folders.add(parent)) {
      Files.createDirectories(parent);
    }
    try (OutputStream out = new FileOutputStream(file.toFile())) {
      for (int count = read(content); count >= 0; count = read(content)) {
        out.write(buffer, 0, count);
      }
    }
    if (executable) {
      Programs.makeExecutable(file);
    }
  }

  private int read(InputStream content) {
    try {
      return content.read(buffer);
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  /** Lets the tar reader take only what the entries have declared. */
  private static final class Budget extends FilterInputStream {
    long left;

    Budget(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = in.read(bytes, offset, length);
      left -= Math.max(count, 0);
      if (left < 0) {
        throw new IOException("a header is larger than " + (MAX_HEADER_BYTES >> 20) + " MB");
      }
      return count;
    }

    @Override
    public long skip(long length) throws IOException {
      long count = in.skip(length);
      left -= count;
      return count;
    }
  }
}
