package dev.babelbridge.internal.files;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Plain access to files. What a result depends on is read through {@link Reads} instead. */
public final class Disk {
  private static final long MAX_ARRAY = Integer.MAX_VALUE - 8;

  private Disk() {}

  /** Opens a regular file for reading. Pipes and devices are refused, since they may never end. */
  public static SeekableByteChannel open(Path file) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    if (!attributes.isRegularFile()) {
      throw new FileSystemException(
          file.toString(),
          null,
          attributes.isDirectory() ? "it is a folder, not a file" : "it is not a regular file");
    }
    return Files.newByteChannel(file);
  }

  /** All of a regular file's bytes. */
  public static byte[] read(Path file) throws IOException {
    try (SeekableByteChannel channel = open(file)) {
      if (channel.size() > MAX_ARRAY) {
        throw new FileSystemException(file.toString(), null, "it is too large to hold in memory");
      }
      return Channels.newInputStream(channel).readAllBytes();
    }
  }

  /** What stands at a path, following links. */
  public static Kind kind(Path path) {
    // Asking first spares an exception, which costs ten times the system call.
    if (!Files.exists(path)) {
      return Kind.NONE;
    }
    return Files.isDirectory(path) ? Kind.DIRECTORY : Kind.FILE;
  }

  /** The names in a folder, sorted. */
  public static List<String> list(Path folder) throws IOException {
    List<String> names = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        names.add(String.valueOf(entry.getFileName()));
      }
    } catch (DirectoryIteratorException e) {
      throw new IOException(e.getMessage(), e);
    }
    Collections.sort(names);
    return names;
  }

  /** The path with links followed as far as it exists; the missing rest is appended. */
  public static Path realPath(Path path) {
    Path absolute = path.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (IOException missing) {
      return withMissingRest(absolute);
    }
  }

  /** Goes down from the top, so that the cost does not grow with the names that are missing. */
  private static Path withMissingRest(Path absolute) {
    Path present = absolute.getRoot();
    int names = absolute.getNameCount();
    if (present == null || names == 0) {
      return absolute;
    }
    int found = 0;
    while (found < names - 1 && Files.exists(present.resolve(absolute.getName(found)))) {
      present = present.resolve(absolute.getName(found++));
    }
    return realPath(present).resolve(absolute.subpath(found, names)).normalize();
  }

  /** Writes a file, and the folders above it. The file appears whole or not at all. */
  public static void write(Path file, byte[] content) throws IOException {
    replace(file, (temporary, out) -> Channels.newOutputStream(out).write(content));
  }

  /** Copies a regular file, as {@link #write} would write it. */
  public static void copy(Path source, Path target) throws IOException {
    replace(target, (temporary, out) -> transfer(source, out));
  }

  /** Unlike {@link Files#copy}, leaves the source's permissions behind. */
  static void transfer(Path source, SeekableByteChannel out) throws IOException {
    try (SeekableByteChannel in = open(source)) {
      if (!(in instanceof FileChannel file)) {
        Channels.newInputStream(in).transferTo(Channels.newOutputStream(out));
        return;
      }
      long size = file.size();
      for (long done = 0, step = 1; done < size && step > 0; done += step) {
        step = file.transferTo(done, size - done, out);
      }
    }
  }

  /** Fills a new file beside the target, then renames it into place. */
  static void replace(Path file, Filler filler) throws IOException {
    try {
      fillAndRename(file, filler);
    } catch (NoSuchFileException e) {
      // A build in another container can take the file for abandoned just before or after its lock.
      fillAndRename(file, filler);
    }
  }

  private static void fillAndRename(Path file, Filler filler) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path temporary = TemporaryFiles.beside(file);
    try {
      try (SeekableByteChannel out = TemporaryFiles.create(temporary)) {
        filler.fill(temporary, out);
      }
      Files.move(
          temporary, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    } catch (IOException | RuntimeException e) {
      delete(temporary);
      throw e;
    }
  }

  /** Writes the content of a new file. */
  interface Filler {
    void fill(Path temporary, SeekableByteChannel out) throws IOException;
  }

  /** Removes a file if it can, and says whether the file is gone. */
  public static boolean delete(Path file) {
    try {
      Files.deleteIfExists(file);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Sets a file's modification time to now. */
  public static void touch(Path file) throws IOException {
    Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
  }

  /** The cause of a failure in a few lower-case words, without the file's name. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file";
    }
    if (failure instanceof NotDirectoryException) {
      return "not a folder";
    }
    if (failure instanceof FileAlreadyExistsException e) {
      return e.getFile() + " is a file, where a folder is needed";
    }
    String reason = failure instanceof FileSystemException e ? e.getReason() : failure.getMessage();
    if (reason == null || reason.isEmpty()) {
      return failure instanceof AccessDeniedException
          ? "permission denied"
          : failure.getClass().getSimpleName();
    }
    return Character.toLowerCase(reason.charAt(0)) + reason.substring(1);
  }
}
