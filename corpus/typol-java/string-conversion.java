// Objects become text by their `toString`, which may call overrides.
class Main {
  public static void main(String[] args) {
    Object point = new Point(), nothing = null;
    System.out.println(point); System.out.println("at " + point + new Point() + nothing); System.out.println(nothing);
    System.out.println(new Hashed()); System.out.println(new Blank() + "!");
    System.out.println(new RuntimeException()); System.out.println(new Error("bad")); System.out.println(new Oops()); System.out.println(new Oops().toString());
    System.out.println(new Wrapped("m") + " " + new Wrapped(null).getMessage());
    System.out.println(point.equals(point) + " " + point.equals(new Point()) + " " + new Hashed().equals(point));
    System.out.print(1); System.out.print('c'); System.out.print(point); System.out.println();
    System.out.println(point + (" then " + ++Point.shown));
    try { System.out.println("a" + new Failing()); } catch (IllegalStateException e) { System.out.println(e.getMessage()); }
  }
}
class Point { static int shown; @Override public String toString() { return "p" + ++shown; } }
class Hashed { public int hashCode() { return -255; } public boolean equals(Object o) { return true; } }
class Blank { public String toString() { return null; } }
class Oops extends Exception { public String getMessage() { return "own"; } }
class Wrapped extends RuntimeException {
  Wrapped(String m) { super(m); }
  public String toString() { return "[" + super.toString() + "]"; }
}
class Failing { public String toString() { throw new IllegalStateException("no text"); } }
