package dev.babelbridge.npm;

import dev.babelbridge.internal.json.Fields;
import java.util.List;
import java.util.Map;

/**
 * One place in the lock file's tree: a package, a link, or a folder of the project.
 *
 * @param location from the lock file's folder, with forward slashes; empty for that folder itself
 * @param name the name in the registry, which differs from the folder's for an alias
 * @param resolved an address, a link's target, or empty
 * @param bundled whether it may come inside another package's archive
 * @param programs the files that go into {@code .bin}, by their names there
 */
record LockEntry(
    String location,
    String name,
    String version,
    String resolved,
    String integrity,
    boolean link,
    boolean bundled,
    Map<String, Dependency> dependencies,
    Map<String, String> programs,
    List<String> os,
    List<String> cpu,
    List<String> libc) {
  private static final String MODULES = "node_modules/";

  static LockEntry of(String location, Fields fields) {
    return new LockEntry(
        location,
        fields.optionalString("name").orElse(folderName(location)),
        fields.optionalString("version").orElse(""),
        fields.map().get("resolved") instanceof String address ? address : "",
        fields.optionalString("integrity").orElse(""),
        fields.flag("link"),
        fields.flag("inBundle"),
        Dependency.allOf(fields),
        JsonFile.texts(fields, "bin"),
        list(fields, "os"),
        list(fields, "cpu"),
        list(fields, "libc"));
  }

  private static List<String> list(Fields fields, String name) {
    return fields.map().get(name) instanceof String one ? List.of(one) : fields.strings(name);
  }

  private static String folderName(String location) {
    int modules = ("/" + location).lastIndexOf("/" + MODULES);
    return location.substring(
        modules < 0 ? location.lastIndexOf('/') + 1 : modules + MODULES.length());
  }

  /** The name by which it is imported. */
  String folderName() {
    return folderName(location);
  }

  /** False for the project's own folders, which are never written. */
  boolean isInNodeModules() {
    return ("/" + location).contains("/" + MODULES);
  }

  boolean isOutsideProject() {
    return (location + "/").startsWith("../");
  }

  /** The location of the package or folder whose {@code node_modules} holds this one. */
  String holder() {
    return location.substring(0, Math.max(0, location.lastIndexOf("/" + MODULES)));
  }

  @Override
  public String toString() {
    return version.isEmpty() ? name : name + "@" + version;
  }
}
