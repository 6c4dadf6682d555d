package dev.babelbridge.internal.jit;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Array;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Replaces the running JVM by a new one, with Linux's {@code execv}.
 *
 * <p>The calls to {@code java.lang.foreign} go through reflection, since this library is compiled
 * for Java 17. Every C argument is passed as 64 bits.
 */
final class ProcessImage {
  private static final Path SELF = Path.of("/proc/self");
  private static final long F_SETFD = 2;
  private static final long FD_CLOEXEC = 1;

  private ProcessImage() {}

  /** Whether this is a 64-bit Linux process that the {@code java} command started. */
  static boolean canBeReplaced() {
    try {
      return System.getProperty("os.name").equals("Linux")
          && "64".equals(System.getProperty("sun.arch.data.model"))
          && Files.isSameFile(SELF.resolve("exe"), java());
    } catch (IOException e) {
      return false;
    }
  }

  /** Runs this process's command line again, with more JVM flags. It returns only if it fails. */
  static void replace(List<String> flags) throws IOException, ReflectiveOperationException {
    // The arguments stay bytes, since the locale may be unable to decode them.
    byte[] old = Files.readAllBytes(SELF.resolve("cmdline"));
    int afterCommand = ends(old).findFirst().orElseThrow();
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    line.write(old, 0, afterCommand);
    flags.forEach(flag -> line.writeBytes(terminated(flag)));
    line.write(old, afterCommand, old.length - afterCommand);
    byte[] arguments = line.toByteArray();

    long base = allocate(arguments, "Byte");
    long[] pointers =
        IntStream.concat(IntStream.of(0), ends(arguments)).mapToLong(at -> base + at).toArray();
    pointers[pointers.length - 1] = 0;

    closeSocketsOnExec();
    System.out.flush();
    call("execv", allocate(terminated(java().toString()), "Byte"), allocate(pointers, "Long"));
  }

  /** An agent, or JMX, may listen already, and will want the same port again. */
  private static void closeSocketsOnExec() throws IOException, ReflectiveOperationException {
    try (Stream<Path> open = Files.list(SELF.resolve("fd"))) {
      for (Path link : open.toList()) {
        long descriptor = Long.parseLong(link.getFileName().toString());
        if (descriptor > 2 && isSocket(link)) {
          call("fcntl", descriptor, F_SETFD, FD_CLOEXEC);
        }
      }
    }
  }

  private static boolean isSocket(Path link) throws IOException {
    try {
      return Files.readSymbolicLink(link).toString().startsWith("socket:");
    } catch (NoSuchFileException closedMeanwhile) {
      return false;
    }
  }

  private static Path java() {
    return Path.of(System.getProperty("java.home"), "bin", "java");
  }

  /** The offset after each C string. */
  private static IntStream ends(byte[] strings) {
    return IntStream.rangeClosed(1, strings.length).filter(at -> strings[at - 1] == 0);
  }

  private static byte[] terminated(String text) {
    return (text + '\0').getBytes(Charset.forName(System.getProperty("native.encoding")));
  }

  /** Copies an array to native memory, and returns its address. */
  private static long allocate(Object array, String elementType)
      throws ReflectiveOperationException {
    Object arena = foreign("Arena").getMethod("global").invoke(null);
    Object segment =
        foreign("SegmentAllocator")
            .getMethod("allocateFrom", foreign("ValueLayout$Of" + elementType), array.getClass())
            .invoke(arena, layout(elementType.equals("Byte") ? "JAVA_BYTE" : "JAVA_LONG"), array);
    return (long) foreign("MemorySegment").getMethod("address").invoke(segment);
  }

  private static void call(String function, Long... arguments) throws ReflectiveOperationException {
    Class<?> linkerType = foreign("Linker");
    Object linker = linkerType.getMethod("nativeLinker").invoke(null);
    Object library = linkerType.getMethod("defaultLookup").invoke(linker);
    Optional<?> address =
        (Optional<?>)
            foreign("SymbolLookup").getMethod("find", String.class).invoke(library, function);
    Object[] layouts = (Object[]) Array.newInstance(foreign("MemoryLayout"), arguments.length);
    Arrays.fill(layouts, layout("JAVA_LONG"));
    Class<?> signatureType = foreign("FunctionDescriptor");
    Object signature =
        signatureType.getMethod("ofVoid", layouts.getClass()).invoke(null, (Object) layouts);
    Object options = Array.newInstance(foreign("Linker$Option"), 0);
    MethodHandle handle =
        (MethodHandle)
            linkerType
                .getMethod(
                    "downcallHandle", foreign("MemorySegment"), signatureType, options.getClass())
                .invoke(linker, address.orElseThrow(), signature, options);
    try {
      handle.invokeWithArguments(List.of(arguments));
    } catch (Throwable e) {
      throw new ReflectiveOperationException(e);
    }
  }

  private static Object layout(String name) throws ReflectiveOperationException {
    return foreign("ValueLayout").getField(name).get(null);
  }

  private static Class<?> foreign(String name) throws ClassNotFoundException {
    return Class.forName("java.lang.foreign." + name);
  }
}
