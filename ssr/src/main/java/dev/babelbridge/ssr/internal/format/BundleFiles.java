package dev.babelbridge.ssr.internal.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The place where a bundle's files are kept. Names are relative to it, with {@code /}. */
public interface BundleFiles {
  InputStream open(String name) throws IOException;

  default String text(String name) throws IOException {
    try (InputStream in = open(name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  /** A file's name for messages. */
  String describe(String name);

  /**
   * A file below {@code public/}.
   *
   * @param path begins with a slash, and has no empty, {@code .} or {@code ..} segment
   * @param listed what the manifest says of it
   */
  default Optional<StoredFile> publicFile(String path, Manifest.@Nullable Entry listed) {
    return Optional.ofNullable(listed)
        .map(
            entry ->
                new StoredFile(
                    ContentTypes.of(path),
                    entry.size(),
                    entry.digest(),
                    entry.immutable(),
                    null,
                    () -> open("public" + path)));
  }

  /** A folder on the class path. Only the files that the manifest lists are public. */
  record ClassPath(ClassLoader loader, String folder) implements BundleFiles {
    @Override
    public InputStream open(String name) throws IOException {
      InputStream in = loader.getResourceAsStream(folder + "/" + name);
      if (in == null) {
        throw new NoSuchFileException(describe(name));
      }
      return in;
    }

    @Override
    public String describe(String name) {
      return "classpath:" + folder + "/" + name;
    }
  }

  /** A folder on disk. Files that were added to {@code public/} are served too. */
  record Folder(Path folder) implements BundleFiles {
    /** Holds the files of the newest bundle that are not yet in their places. */
    static final String PENDING = ".babel-bridge-pending";

    @Override
    public InputStream open(String name) throws IOException {
      try {
        return Files.newInputStream(folder.resolve(PENDING).resolve(name));
      } catch (FileSystemException inItsPlace) {
        return Files.newInputStream(folder.resolve(name));
      }
    }

    @Override
    public String describe(String name) {
      return folder.resolve(name).toString();
    }

    @Override
    public Optional<StoredFile> publicFile(String path, Manifest.@Nullable Entry listed) {
      return below(folder.resolve(PENDING), path, listed).or(() -> below(folder, path, listed));
    }

    private Optional<StoredFile> below(Path place, String path, Manifest.@Nullable Entry listed) {
      try {
        Path top = place.resolve("public");
        Path wanted = top.resolve(path.substring(1));
        if (!Files.isRegularFile(wanted)) {
          return Optional.empty();
        }
        Path file = wanted.toRealPath();
        if (!file.startsWith(top.toRealPath())) {
          return Optional.empty();
        }
        BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
        Manifest.Entry entry =
            listed != null && listed.immutable() && listed.size() == found.size()
                ? listed
                : new Manifest.Entry(
                    found.size(), found.size() + "-" + found.lastModifiedTime().toMillis(), false);
        return Optional.of(
            new StoredFile(
                ContentTypes.of(path),
                entry.size(),
                entry.digest(),
                entry.immutable(),
                place.equals(folder) ? file : null,
                () -> open("public" + path)));
      } catch (IOException | InvalidPathException noSuchFile) {
        return Optional.empty();
      }
    }
  }
}
