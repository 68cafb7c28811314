// Class variables and static methods, reached through subclasses and objects.
class A { static int n = 1; static String who = "A"; static int next() { return ++n; } static String name() { return "a"; } }
class B extends A { static String who = "B"; static String name() { return "b" + A.name(); } int bump() { n += 10; return next(); } }
class C extends B { static void reset() { n = -1; who += "!"; } }
class Main {
  public static void main(String[] args) {
    B.n++; C.n *= 3;
    System.out.println(A.n + " " + C.next() + " " + new C().bump());
    C.reset();
    C c = new C();
    c.n--; c.who = c.who + "?";
    System.out.println(A.who + B.who + C.who + A.n + C.name() + c.name() + A.name());
  }
}
