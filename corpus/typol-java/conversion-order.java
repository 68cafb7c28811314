// When an object in a concatenation becomes text.
class Tick { int n; public String toString() { return "t" + n++; } }
class Main {
  static Tick t = new Tick();
  static int peek() { return t.n; }
  public static void main(String[] args) {
    System.out.println(t + " " + peek() + t + peek());
    System.out.println("" + t + (t + "" + peek()) + t.n);
    String a = "ab", b = "a" + "b", c = "a"; c += "b"; final String d = "a";
    System.out.println((a == b) + " " + (a == c) + a.equals(c) + (a == d + 'b') + (a != null) + "x".equals(null) + a.toString() + a.hashCode());
    Object o = null; String s = null; System.out.println(o); System.out.println(s); System.out.print(s + o); System.out.println();
  }
}
