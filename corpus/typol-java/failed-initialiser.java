// A class whose superclass cannot be initialised.
class Bad { static int x = 1 / Main.zero; }
class Worse extends Bad { static int y = 2; }
class Main {
  static int zero;
  public static void main(String[] args) {
    try { System.out.println(Worse.y); } catch (ExceptionInInitializerError e) { System.out.println(e); }
    try { new Bad(); } catch (NoClassDefFoundError e) { System.out.println(e.getMessage()); }
    try { Worse.y = 1; } catch (Error e) { System.out.println(e.getMessage()); }
  }
}
