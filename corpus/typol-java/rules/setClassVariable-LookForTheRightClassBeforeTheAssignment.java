class Main {
  public static void main(String[] args) {
    new A();
  }
}
class A {
  static int s;
  {
    s = 0;
  }
}
