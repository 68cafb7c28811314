// A `finally` block runs on every way out, and its own way out wins.
class Main {
  static int kept() { int x = 1; try { return x; } finally { x = id(2); } }
  static int overridden() { try { return 1; } finally { return 2; } }
  static int swallowed() { while (true) try { throw new Error(); } finally { break; } return 3; }
  static int id(int n) { return n; }
  static void checked() throws InterruptedException { throw new InterruptedException("stop"); }
  public static void main(String[] args) {
    System.out.println(kept() + " " + overridden() + " " + swallowed());
    for (int i = 0; i < 3; i++) {
      try { if (i == 0) continue; if (i == 1) break; } finally { System.out.println("left " + i); }
    }
    try {
      try { throw new Error("first"); } finally {
        try { throw new RuntimeException("inner"); } catch (RuntimeException e) { System.out.println(e.getMessage()); }
      }
    } catch (Error e) { System.out.println(e.getMessage()); }
    try {
      try { checked(); } catch (IllegalStateException | InterruptedException e) { throw e; }
      finally { System.out.println("between"); }
    } catch (Exception e) { System.out.println(e); }
    try { throw new IllegalArgumentException("last"); } finally { System.out.println("before the end"); }
  }
}
