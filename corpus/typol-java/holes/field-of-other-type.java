// The field is found from the class of the object.
class Main {
  int f;
  public static void main(String[] args) { int n = -((Main) new B()).f; }
}
class B extends Main { boolean f; }
