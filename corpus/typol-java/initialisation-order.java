// What initialises a class, what does not, and the order within an instance.
class Log { static int note(String what, int value) { System.out.print(what + " "); return value; } }
class Base {
  static int count = Log.note("Base.count", 1);
  static { Log.note("Base{}", 0); }
  int size = Log.note("size", 2);
  { Log.note("base-block", 0); }
  Base() { Log.note("Base()", 0); show(); }
  Base(int size) { this(); this.size += size; }
  void show() { }
  static void touch() { Log.note("touch", 0); }
}
class Derived extends Base {
  static final int LIMIT = 3 * 4;
  static final String NAME = "d" + LIMIT;
  static final int[] TABLE = { Log.note("TABLE", 7) };
  static final int LATE;
  static { LATE = count + 1; }
  final int fixed = 9;
  int extra = Log.note("extra", size);
  Derived() { super(Log.note("argument", 5)); show(); }
  void show() { System.out.print("[" + extra + " " + fixed + "] "); }
}
class Ping { static int a = Pong.b + 1; static int c = 5; }
class Pong { static int b = Ping.c + 10; }
class Main {
  static { System.out.println("Main"); }
  public static void main(String[] args) {
    Derived[] none = new Derived[2];
    System.out.println(Derived.NAME + (none[0] instanceof Derived));
    System.out.println(Derived.count);
    Derived.touch();
    Derived.count += Log.note("right", 4);
    System.out.println(new Derived().extra + " " + Derived.LATE);
    System.out.println(Ping.a + " " + Pong.b + " " + args.length);
  }
}
