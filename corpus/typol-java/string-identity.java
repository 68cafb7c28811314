// Constant strings are interned, and every other concatenation makes a new one.
class Main {
  public static void main(String[] args) {
    String a = "ab", half = "a"; final String fixed = "a"; final int one = 1;
    System.out.println((a == "a" + "b") + " " + (a == half + "b") + " " + (a == fixed + "b") + " " + (a == a + ""));
    System.out.println((a == Other.A + 'b') + " " + ("a1" == fixed + one) + " " + (a == (true ? "a" : "c") + "b"));
    System.out.println((a == (String) "a" + "b") + " " + ("anull" == "a" + null) + " " + (a == Other.WHOLE));
    System.out.println(a.equals(half + "b") + " " + a.equals(null) + " " + a.hashCode() + " " + (a.toString() == a));
    Object o = a;
    System.out.println((o == a) + " " + (o instanceof String) + " " + o.equals("ab") + " " + "x".equals(o));
    String grown = half + "b", longer = grown + "c", other = grown + "d";
    System.out.println(grown + longer + other);
  }
}
class Other { static final String WHOLE = Other.A + "b", A = "a"; static { System.out.println("never"); } }
