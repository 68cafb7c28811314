// Exceptions and jumps on their way through `finally` blocks.
class Deep extends RuntimeException { int depth; Deep(int depth) { this.depth = depth; } public String getMessage() { return "at " + depth; } }
class Main {
  static int trail;
  static int dive(int n) { try { if (n == 0) throw new Deep(trail); return dive(n - 1); } finally { trail = trail * 10 + n; } }
  static int kept() { int x = 1; try { return x; } finally { x = 2; } }
  static int overruled() { for (;;) { try { throw new Error(); } finally { break; } } try { return 1; } finally { return 2; } }
  static void again() { try { dive(1); } catch (final Exception e) { throw e; } }
  static int assigned(boolean b) { int r; try { r = 10 / (b ? 0 : 2); } catch (ArithmeticException e) { System.out.println(e); r = -1; } return r; }
  static int forever(int n) { while (true) { if (n++ > 3) return n; } }
  public static void main(String[] args) throws Throwable {
    try { dive(3); } catch (Deep e) { System.out.println(e + " " + trail); }
    System.out.println(kept() + " " + overruled() + assigned(true) + assigned(false) + forever(0));
    try { try { again(); } finally { System.out.print("f "); } } catch (Throwable t) { System.out.println(t.getMessage()); }
    for (int i = 0; i < 3; i++) try { if (i == 1) continue; System.out.print(i); } finally { System.out.print("."); }
    System.out.println(new Exception().getMessage() + new Throwable("t") + new Error((String) null));
    try { throw new Deep(1); } catch (Deep e) { throw new Exception("wrapped " + e.getMessage()); } finally { System.out.println("last"); }
  }
}
