package dev.babelbridge.npm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.babelbridge.build.SourceFiles;
import dev.babelbridge.internal.files.Disk;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Objects;

/**
 * A project's {@code node_modules}, and those of its workspaces.
 *
 * <p>Its folder {@code .babel-bridge} has the file {@code installed}, which marks it as ours. That
 * holds the digest of a finished layout, and is empty while packages move. Packages come and go by
 * renaming, so each is whole or absent whenever the process is killed.
 */
final class NodeModules {
  private static final String OWN = ".babel-bridge";

  /** What npm, pnpm and Yarn leave, also when they change a folder that was ours. */
  private static final List<String> MARKS =
      List.of(".package-lock.json", ".modules.yaml", ".yarn-integrity", ".yarn-state.yml");

  private final Path root;
  private final Path folder;
  private final Path state;
  private final Path work;

  private NodeModules(Path root) {
    this.root = root;
    this.folder = root.resolve("node_modules");
    this.state = folder.resolve(OWN).resolve("installed");
    this.work = folder.resolve(OWN).resolve("work");
  }

  static NodeModules beside(Path lockFile) {
    return new NodeModules(Objects.requireNonNull(lockFile.getParent()));
  }

  Path folder() {
    return folder;
  }

  /** One with no package counts as absent: a container's new volume, or only a tool's cache. */
  boolean isForeign() {
    try {
      return MARKS.stream().map(folder::resolve).anyMatch(Files::exists)
          || (names(folder).stream().anyMatch(name -> !name.startsWith("."))
              && !Files.exists(state));
    } catch (IOException e) {
      throw new InstallException("Cannot read " + folder + ": " + SourceFiles.reason(e), e);
    }
  }

  boolean holds(Layout layout) throws IOException {
    return Files.isRegularFile(state)
        && new String(Disk.read(state), UTF_8).equals(layout.digest())
        && layout.entries().stream()
            .filter(entry -> !layout.lock().comesWithItsHolder(entry))
            .allMatch(entry -> Files.isDirectory(root.resolve(entry.location())));
  }

  /** Waits until no other thread or process is installing here. */
  Replacement replace() throws IOException, InterruptedException {
    Path own = Files.createDirectories(folder.resolve(OWN));
    FileChannel lock =
        FileChannel.open(own.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      while (!tryLock(lock)) {
        Thread.sleep(50);
      }
      delete(work);
      return new Replacement(lock);
    } catch (IOException | InterruptedException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  private static boolean tryLock(FileChannel lock) {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException byAnotherThread) {
      return false;
    } catch (IOException noLocksOnThisFileSystem) {
      return true;
    }
  }

  /** The sole right to change the folder, until it is closed. */
  final class Replacement implements Closeable {
    private final FileChannel lock;

    private Replacement(FileChannel lock) {
      this.lock = lock;
    }

    /** Stands for the project's folder while the packages are unpacked. */
    Path staged() {
      return work.resolve("new");
    }

    Path scratch() {
      return work.resolve("downloads");
    }

    /**
     * @param planned what was staged
     * @param layout what remains of it without the optional packages that could not be had
     */
    void commit(Layout planned, Layout layout) throws IOException {
      for (LockEntry entry : planned.archives()) {
        if (!layout.optional().containsKey(entry.location())) {
          delete(staged().resolve(entry.location()));
        }
      }
      for (LockEntry entry : layout.entries()) {
        if (entry.link()) {
          link(entry);
        }
      }
      Programs.link(layout, staged());
      for (String location : layout.folders()) {
        if (!SourceFiles.realPath(root.resolve(location)).startsWith(root)
            && Files.exists(staged().resolve(location))) {
          throw new InstallException("The workspace " + location + " is a link out of " + root);
        }
      }
      Disk.write(state, new byte[0]);
      for (String mark : MARKS) {
        Files.deleteIfExists(folder.resolve(mark));
      }
      for (String location : layout.folders()) {
        if (SourceFiles.realPath(root.resolve(location)).startsWith(root)) {
          swap(Path.of(location).resolve("node_modules"));
        }
      }
      Disk.write(state, layout.digest().getBytes(UTF_8));
    }

    private void link(LockEntry entry) throws IOException {
      Path link = staged().resolve(entry.location());
      Path from =
          SourceFiles.realPath(root.resolve(entry.holder()).resolve("node_modules"))
              .resolve(entry.folderName());
      Files.createDirectories(link.getParent());
      Path target = root.resolve(entry.resolved()).normalize();
      // Windows makes a link to a folder only if it finds one, which a relative path here is not.
      Files.createSymbolicLink(
          link,
          Programs.isPosix(link)
              ? Objects.requireNonNull(from.getParent()).relativize(target)
              : target);
    }

    private void swap(Path modules) throws IOException {
      moveAll(root.resolve(modules), work.resolve("old").resolve(modules));
      moveAll(staged().resolve(modules), root.resolve(modules));
    }

    private void moveAll(Path from, Path to) throws IOException {
      for (String name : names(from)) {
        if (!name.equals(OWN)) {
          if (!Files.isDirectory(to)) {
            Files.createDirectories(to);
          }
          Files.move(from.resolve(name), to.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        }
      }
    }

    @Override
    public void close() throws IOException {
      try (lock) {
        delete(work);
      } catch (IOException inUse) {
        // On Windows a running esbuild cannot be deleted. The next install tries again.
      }
    }
  }

  private static List<String> names(Path folder) throws IOException {
    return Files.isDirectory(folder) ? Disk.list(folder) : List.of();
  }

  /** Follows no link, and no junction on Windows. */
  private static void delete(Path tree) throws IOException {
    if (!Files.exists(tree, NOFOLLOW_LINKS)) {
      return;
    }
    Files.walkFileTree(
        tree,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes kind)
              throws IOException {
            if (kind.isOther()) {
              Files.delete(folder);
              return FileVisitResult.SKIP_SUBTREE;
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes kind) throws IOException {
            Files.delete(file);
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult postVisitDirectory(Path folder, IOException failure)
              throws IOException {
            Files.delete(folder);
            return FileVisitResult.CONTINUE;
          }
        });
  }
}
