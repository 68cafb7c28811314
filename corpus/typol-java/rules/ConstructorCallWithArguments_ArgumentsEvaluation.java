class Main {
  public static void main(String[] args) {
    int x = 0;
    new A(x, x);
  }
}
class A {
  A(int x, int f) {}
}
