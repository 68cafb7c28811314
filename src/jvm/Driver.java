import java.io.*;
import java.lang.reflect.*;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.*;
import javax.tools.*;

/**
 * Compiles and runs batches of one-file programs, for mod.rs beside this file.
 *
 * <p>A number is four bytes, high first, and a text is its length and then UTF-8. After a line that
 * says "ready", each request is RUN or CHECK, a count and that many texts. Each program is answered,
 * in order, with one of the endings below, its output and a detail. After TIMED_OUT the driver exits,
 * since nothing else stops a thread for certain.
 */
class Driver {
  static final int RUN = 0, CHECK = 1;
  static final int FINISHED = 0, UNCAUGHT = 1, REJECTED = 2, TIMED_OUT = 3;
  static final int LONGEST_OUTPUT = 16 << 20;

  /** javac would see every `Main` as one class, so each program is compiled in a package. */
  static final String PACKAGE = "lockstep$batch$";

  static final List<String> OPTIONS =
      List.of("-proc:none", "-g:none", "-nowarn", "-Xmaxerrs", "100000");

  /**
   * Far quicker to run once, but an empty result of `+` is then the literal, and not a new string.
   * So a program that comes alone is compiled as javac would by default.
   */
  static final String QUICK_CONCATENATION = "-XDstringConcat=inline";

  static final String NO_CLASS_FILES = "-XDshould-stop.ifNoError=FLOW";

  public static void main(String[] arguments) throws Exception {
    long patience = Long.parseLong(arguments[0]);
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    StandardJavaFileManager files = compiler.getStandardFileManager(null, Locale.ROOT, null);
    files.setLocation(StandardLocation.CLASS_PATH, List.of());
    DataInputStream in = new DataInputStream(new BufferedInputStream(System.in));
    DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));
    out.writeBytes("ready\n");
    out.flush();
    try {
      while (true) {
        boolean runs = in.readInt() == RUN;
        List<Source> batch = new ArrayList<>();
        for (int count = in.readInt(); batch.size() < count; ) {
          String text = new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
          batch.add(new Source(batch.size(), text));
        }
        compile(compiler, files, batch, runs);
        for (Source source : batch) {
          new Run(source).answer(out, patience, runs);
        }
        out.flush();
      }
    } catch (EOFException done) {
      Runtime.getRuntime().halt(0);
    }
  }

  /** One error stops javac from writing any class, so the others are compiled again without it. */
  static void compile(
      JavaCompiler compiler, JavaFileManager files, List<Source> batch, boolean runs) {
    JavaFileManager inMemory =
        new ForwardingJavaFileManager<JavaFileManager>(files) {
          @Override
          public JavaFileObject getJavaFileForOutput(
              Location location, String name, JavaFileObject.Kind kind, FileObject origin) {
            return ((Source) origin).classFile(name);
          }
        };
    List<String> options = new ArrayList<>(OPTIONS);
    if (!runs) {
      options.add(NO_CLASS_FILES);
    } else if (batch.size() > 1) {
      options.add(QUICK_CONCATENATION);
    }
    List<Source> left = new ArrayList<>(batch);
    while (!left.isEmpty()) {
      DiagnosticListener<JavaFileObject> listener =
          report -> {
            Source source = (Source) report.getSource();
            if (report.getKind() == Diagnostic.Kind.ERROR && source != null && source.error == null) {
              source.error = source.plain(report.getMessage(Locale.ROOT), '.');
            }
          };
      if (compiler.getTask(null, inMemory, listener, options, null, left).call()) {
        return;
      }
      if (!left.removeIf(source -> source.error != null)) {
        throw new IllegalStateException("javac failed without naming a file");
      }
    }
  }

  static class Source extends SimpleJavaFileObject {
    final String home, text;
    final Map<String, ByteArrayOutputStream> classes = new TreeMap<>();
    String error, publicClass;

    Source(int number, String text) {
      super(URI.create("memory:/" + number + "/Main.java"), Kind.SOURCE);
      this.home = PACKAGE + number;
      this.text = text;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreErrors) {
      return "package " + home + "; " + text;
    }

    /** The file is taken to be named after its first public class. */
    @Override
    public boolean isNameCompatible(String name, Kind kind) {
      if (publicClass == null && !name.endsWith("-info")) {
        publicClass = name;
      }
      return name.equals(publicClass);
    }

    String plain(String qualified, char separator) {
      return qualified.replace(home + separator, "");
    }

    JavaFileObject classFile(String name) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      classes.put(plain(name, '.'), bytes);
      return new SimpleJavaFileObject(URI.create("memory:/class"), Kind.CLASS) {
        @Override
        public OutputStream openOutputStream() {
          return bytes;
        }
      };
    }

    /** Takes the package out of the constant pool, so that messages name classes as written. */
    byte[] unpackaged(byte[] classFile) throws IOException {
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(classFile));
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      DataOutputStream out = new DataOutputStream(bytes);
      out.writeLong(in.readLong());
      int entries = in.readUnsignedShort();
      out.writeShort(entries);
      for (int entry = 1; entry < entries; entry++) {
        int tag = in.readUnsignedByte();
        out.write(tag);
        if (tag == 1) {
          out.writeUTF(plain(in.readUTF(), '/'));
          continue;
        }
        // The other entries have fixed sizes. A long or a double counts as two.
        boolean wide = tag == 5 || tag == 6;
        boolean oneIndex = tag == 7 || tag == 8 || tag == 16 || tag == 19 || tag == 20;
        out.write(in.readNBytes(wide ? 8 : oneIndex ? 2 : tag == 15 ? 3 : 4));
        entry += wide ? 1 : 0;
      }
      in.transferTo(out);
      return bytes.toByteArray();
    }
  }

  /** One program's classes and its run. */
  static class Run extends ClassLoader {
    final Source source;
    int ending = FINISHED;
    String detail = "";
    final ByteArrayOutputStream output =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void write(byte[] bytes, int start, int length) {
            super.write(bytes, start, Math.min(length, LONGEST_OUTPUT - size()));
          }
        };

    Run(Source source) {
      super("app", ClassLoader.getPlatformClassLoader());
      this.source = source;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      if (!source.classes.containsKey(name)) {
        throw new ClassNotFoundException(name);
      }
      try {
        byte[] bytes = source.unpackaged(source.classes.get(name).toByteArray());
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException malformed) {
        throw new UncheckedIOException(malformed);
      }
    }

    void answer(DataOutputStream out, long patience, boolean runs) throws Exception {
      boolean hangs = false;
      Method main = null;
      try {
        main = source.error == null && runs ? main() : null;
      } catch (LinkageError failure) {
        // JDK 17's javac writes a class that fails verification for some casts of a condition.
        source.error = "the JVM refuses what javac wrote: " + failure.getClass().getSimpleName();
      }
      if (source.error != null || runs && main == null) {
        ending = REJECTED;
        detail = source.error == null ? "no class has a public static void main" : source.error;
      } else if (runs) {
        System.setOut(new PrintStream(output, true, StandardCharsets.UTF_8));
        Method entry = main;
        Thread thread = new Thread(() -> invoke(entry));
        thread.start();
        thread.join(patience);
        hangs = thread.isAlive();
      }
      out.writeInt(hangs ? TIMED_OUT : ending);
      for (byte[] text : List.of(output.toByteArray(), detail.getBytes(StandardCharsets.UTF_8))) {
        out.writeInt(text.length);
        out.write(text);
      }
      if (hangs) {
        out.flush();
        Runtime.getRuntime().halt(0);
      }
    }

    Method main() throws ClassNotFoundException {
      List<String> names = new ArrayList<>(source.classes.keySet());
      names.sort(Comparator.comparing(name -> !name.equals("Main")));
      for (String name : names) {
        try {
          Method main = loadClass(name).getMethod("main", String[].class);
          if (Modifier.isStatic(main.getModifiers())) {
            main.setAccessible(true);
            return main;
          }
        } catch (NoSuchMethodException none) {
          // Another class may have one.
        }
      }
      return null;
    }

    void invoke(Method main) {
      try {
        main.invoke(null, (Object) new String[0]);
      } catch (ReflectiveOperationException | Error failure) {
        Throwable thrown = failure instanceof InvocationTargetException ? failure.getCause() : failure;
        ending = UNCAUGHT;
        detail = thrown.getClass().getSimpleName();
      }
    }
  }
}
