// Of the uses of a `toString()` that is null, only `print` fails.
class Nameless { public String toString() { return null; } }
class Main {
  public static void main(String[] args) {
    System.out.println("" + new Nameless());
    System.out.println(new Nameless());
    try { System.out.print(new Nameless()); } catch (NullPointerException e) { System.out.println("thrown"); }
  }
}
