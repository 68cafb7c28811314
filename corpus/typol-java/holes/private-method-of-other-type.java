// A private method is found from the class of the object.
class Main {
  private int f() { return 1; }
  public static void main(String[] args) { int n = -((Main) new B()).f(); }
}
class B extends Main { boolean f() { return true; } }
