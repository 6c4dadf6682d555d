package dev.babelbridge.internal.files;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** Plain access to files. What a result depends on is read through {@code Reads} instead. */
public final class Disk {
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

  /** The cause of a failure in a few lower-case words, without the file's name. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file";
    }
    if (failure instanceof NotDirectoryException) {
      return "not a folder";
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
