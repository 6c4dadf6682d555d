package dev.babelbridge.cli.client;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The files of one daemon, in a folder that only its user can enter.
 *
 * @param name stands for a version of babel-bridge on a JDK
 */
public record DaemonFiles(Path folder, String name) {
  static final String LOCK_SUFFIX = ".lock";

  private static final int GROUP_AND_OTHERS = 0b000_111_111;

  /** The files of the daemon for this version and JDK. */
  public static DaemonFiles of(Map<String, String> environment) {
    StringBuilder identity = new StringBuilder(System.getProperty("java.home", ""));
    identity.append(System.getProperty("java.vm.version"));
    for (File jar : ownJars()) {
      // Two builds of one version differ in size, and two copies of one build do not.
      identity.append(jar.getName()).append(jar.length());
    }
    return new DaemonFiles(folderFor(environment), ProcessTraits.hash(identity));
  }

  /** The jars of babel-bridge itself that this process runs from. */
  public static List<File> ownJars() {
    List<File> jars = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path", "").split(File.pathSeparator, -1)) {
      File jar = new File(entry);
      if (jar.getName().startsWith("babel-bridge")) {
        jars.add(jar);
      }
    }
    return jars;
  }

  static Path folderFor(Map<String, String> environment) {
    String chosen = environment.getOrDefault("BABEL_BRIDGE_DAEMON_DIR", "");
    if (!chosen.isEmpty()) {
      return Path.of(chosen).toAbsolutePath();
    }
    File runtime = new File(environment.getOrDefault("XDG_RUNTIME_DIR", ""));
    return runtime.isAbsolute() && runtime.canWrite()
        ? runtime.toPath().resolve("babel-bridge")
        : Path.of("/tmp/babel-bridge-" + ProcessTraits.userId());
  }

  /** Creates the folder if need be, and refuses one in which another user could put a socket. */
  void prepareFolder() throws IOException {
    if (!Files.isDirectory(folder)) {
      try {
        Files.createDirectories(
            folder,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
      } catch (FileAlreadyExistsException e) {
        throw new IOException(folder + " is not a folder", e);
      }
    }
    if (!isPrivate(folder)) {
      throw new IOException(folder + " must belong to you, with mode 700, and be no link");
    }
  }

  static boolean isPrivate(Path folder) throws IOException {
    Map<String, Object> unix =
        Files.readAttributes(folder, "unix:uid,mode,isDirectory", LinkOption.NOFOLLOW_LINKS);
    return unix.get("isDirectory") instanceof Boolean isFolder
        && isFolder
        && unix.get("uid") instanceof Integer owner
        && Integer.toUnsignedLong(owner) == ProcessTraits.userId()
        && unix.get("mode") instanceof Integer mode
        && (mode & GROUP_AND_OTHERS) == 0;
  }

  /** Where the daemon listens. */
  public Path socket() {
    return folder.resolve(name + ".socket");
  }

  /** Locked by the daemon for as long as it takes runs. See {@link RunningDaemon} for its text. */
  public Path lock() {
    return folder.resolve(name + LOCK_SUFFIX);
  }

  /** Locked by the one client that is starting the daemon. */
  Path startLock() {
    return folder.resolve(name + ".start");
  }

  /** What Java printed in the last daemon. */
  Path log() {
    return folder.resolve(name + ".log");
  }
}
