class Main {
  public static void main(String[] args) {
    System.out.println(new A().m(1));
  }
}
class A {
  int m(int a) {
    if (a != 0) m(0);
    return 0;
  }
}
