class Main {
  public static void main(String[] args) {
    System.out.println(new A().m(0));
  }
}
class A {
  int m(int b) {
    return 0;
  }
}
