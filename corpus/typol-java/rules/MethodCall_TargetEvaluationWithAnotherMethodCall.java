class Main {
  public static void main(String[] args) {
    System.out.println(new A().m().get());
  }
}
class A {
  A m() {
    return this;
  }
  int get() {
    return 0;
  }
}
