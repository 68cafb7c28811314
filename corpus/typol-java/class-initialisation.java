// A class is initialised at its first use, after its superclass.
class Main {
  static int first = say("Main");
  static int say(String text) { System.out.println(text); return 1; }
  public static void main(String[] args) {
    System.out.println(Child.LIMIT); Child[] none = new Child[1]; System.out.println(none[0] instanceof Child);
    System.out.println(Child.inherited);
    new Child(say("argument"));
    Lazy.call(say("before Lazy"));
    Stored.x = say("before Stored");
    Updated.x += say("after Updated");
    System.out.println(Ping.a + " " + Pong.b);
    for (int i = 0; i < 2; i++) {
      try { new Heir(); } catch (ExceptionInInitializerError e) { System.out.println("failed " + e.getMessage()); }
      catch (NoClassDefFoundError e) { System.out.println(e.getMessage()); }
    }
    try { Fatal.x++; } catch (AssertionError e) { System.out.println(e.getMessage()); }
  }
}
class Parent { static int inherited = Main.say("Parent"); }
class Child extends Parent { static final int LIMIT = 3; static { Main.say("Child"); } Child(int n) {} }
class Lazy { static { Main.say("Lazy"); } static void call(int n) {} }
class Stored { static int x = Main.say("Stored"); }
class Updated { static int x = Main.say("Updated"); }
class Ping { static int a = Pong.b + 1; }
class Pong { static int b = Ping.a + 10; }
class Broken { static int zero, ratio = 1 / zero; }
class Heir extends Broken {}
class Fatal { static int x; static { if (x == 0) throw new AssertionError("fatal"); } }
